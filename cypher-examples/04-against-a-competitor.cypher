// A rival has won three people already.
MATCH (p:Person) WHERE p.id IN [1, 18, 33]
SET p:Rival;

// Everyone now settles between the rival's opinion, 0, and ours, 1.
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 4, competitorFollowers: 'Rival'})
YIELD followers, baseline, objective, meanOpinion
RETURN [p IN followers | p.id] AS people, baseline, objective, meanOpinion;
