// How few followers bring the mean opinion to 0.6 against this rival? No set with fewer than leastPrice does.
MATCH (p:Person) WHERE p.id IN [1, 18, 33]
WITH collect(p) AS rivals
CALL influence.optimal.stats('Person', 'TRUSTS', {targetOpinion: 0.6, competitorFollowers: rivals})
YIELD followers, meanOpinion, details
RETURN [p IN followers | p.id] AS people, meanOpinion, details.leastPrice AS leastPrice;
