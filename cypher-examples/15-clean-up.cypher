// Removes what the plugin and these scripts wrote, and keeps the network.
MATCH (p:Person)
REMOVE p.influenceFollower, p.influenceRank, p.influenceOpinion, p.influenceCost, p.belief, p.resistance
REMOVE p:Follower:Rival:Ambassador:LeansToUs:LeansToRival
RETURN count(p) AS people;
