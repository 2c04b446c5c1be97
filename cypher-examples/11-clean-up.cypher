// Needs a database without users, tweets and products of your own: it deletes them all.
// Removes what the plugin and these scripts wrote, and keeps the people with their ties.
MATCH (n:User|Tweet|Product)
DETACH DELETE n;

MATCH (:Person)-[mark:CUT]->()
DELETE mark;

MATCH (p:Person)
REMOVE p.influenceFollower, p.influenceRank, p.influenceOpinion, p.influenceCost, p.influenceSource
REMOVE p.belief, p.resistance, p.fee, p.community
REMOVE p:Follower:Competitor:Ambassador:LeansToUs:LeansToCompetitor:Territory1:Territory2:Territory3
RETURN count(p) AS people;
