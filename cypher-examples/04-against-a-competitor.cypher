// Needs the karate club of influence --browser, or the network of 01-load-csv.cypher.
// A competitor has won three people already. Everyone now settles between its opinion, 0, and ours, 1.
MATCH (p:Person) WHERE p.id IN [1, 18, 33]
WITH collect(p) AS theirs
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 4, competitorFollowers: theirs})
YIELD followers, baseline, objective, meanOpinion, peopleMoved, warnings
RETURN [p IN followers | p.id] AS people, baseline, objective, meanOpinion, peopleMoved, warnings;

// We choose against the competitor's three followers.
MATCH (p:Person) WHERE p.id IN [1, 18, 33]
WITH collect(p) AS theirs
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 3, competitorFollowers: theirs})
YIELD followers AS ours, meanOpinion AS before

// The same call with the roles exchanged: the competitor leads, keeps its followers, and adds two.
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 2, followers: theirs, competitorFollowers: ours})
YIELD followers AS reply, meanOpinion AS theirOpinion
RETURN [p IN ours | p.id] AS people, before, [p IN reply | p.id] AS theirReply, 1 - theirOpinion AS after;
