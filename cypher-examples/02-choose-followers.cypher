// Chooses five followers and writes the result to the nodes.
CALL influence.greedy('Person', 'TRUSTS', {k: 5})
YIELD rank, node, gain, objective, excess, warnings
RETURN rank, node.id AS person, gain, objective, excess, warnings;

// The result stays on the nodes.
MATCH (p:Person {influenceFollower: true})
RETURN p.influenceRank AS rank, p.id AS person, p.influenceCost AS cost
ORDER BY rank;

// (a)-[:TRUSTS]->(b) means that a listens to b. For arrows that point the other way, such as INFLUENCES, use REVERSE.
// For mutual ties, such as KNOWS, use UNDIRECTED.
UNWIND ['NATURAL', 'REVERSE', 'UNDIRECTED'] AS orientation
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 3, relationshipWeightProperty: 'weight', orientation: orientation})
YIELD followers, objective, warnings
RETURN orientation, [p IN followers | p.id] AS people, objective, warnings;

// Two people speak for us already.
MATCH (p:Person) WHERE p.id IN [5, 20]
SET p:Ambassador;

// How well do they do alone?
CALL influence.evaluate('Person', 'TRUSTS', {followers: 'Ambassador'})
YIELD objective, warnings
RETURN objective, warnings;

// k counts the new followers only.
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 3, followers: 'Ambassador'})
YIELD followers, baseline, objective, warnings
RETURN [p IN followers | p.id] AS added, baseline, objective, warnings;

// Any list of nodes can be the network. Only the relationships among them count.
MATCH (p:Person {team: 'north'})
WITH collect(p) AS team
CALL influence.greedy.stream(team, 'TRUSTS', {k: 3})
YIELD rank, node, warnings
RETURN rank, node.id AS person, node.team AS team, warnings;

// To move everyone, but recruit from one team only, pass the list as candidates.
MATCH (p:Person {team: 'south'})
WITH collect(p) AS team
CALL influence.greedy.stream('Person', 'TRUSTS', {k: 3, candidates: team})
YIELD rank, node, warnings
RETURN rank, node.id AS person, node.team AS team, warnings;
