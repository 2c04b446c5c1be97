// Needs the karate club of influence --browser, or the network of 01-load-csv.cypher.
// Chooses five followers and writes the result to the nodes.
CALL influence.greedy('Person', 'TRUSTS', {k: 5})
YIELD rank, node, peopleMoved, guarantee, warnings
RETURN rank, node.id AS person, peopleMoved, guarantee, warnings;

// The result stays on the nodes.
MATCH (p:Person {influenceFollower: true})
RETURN p.influenceRank AS rank, p.id AS person, p.influenceOpinion AS opinion
ORDER BY rank;

// (a)-[:TRUSTS]->(b) means that a listens to b. For arrows that point the other way, such as INFLUENCES, use REVERSE.
// For mutual ties, such as KNOWS, use UNDIRECTED.
UNWIND ['NATURAL', 'REVERSE', 'UNDIRECTED'] AS orientation
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 3, orientation: orientation})
YIELD followers, objective, warnings
RETURN orientation, [p IN followers | p.id] AS people, objective, warnings;

// A property called weight is each tie's weight. This counts every tie as 1 instead.
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 3, relationshipWeightProperty: false})
YIELD followers, objective, warnings
RETURN [p IN followers | p.id] AS people, objective, warnings;

// Two people speak for us already. How well do they do alone? A label would do in place of the list.
MATCH (p:Person) WHERE p.id IN [5, 20]
WITH collect(p) AS ambassadors
CALL influence.evaluate('Person', 'TRUSTS', {followers: ambassadors})
YIELD objective, warnings
RETURN objective, warnings;

// k counts the new followers only.
MATCH (p:Person) WHERE p.id IN [5, 20]
WITH collect(p) AS ambassadors
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 3, followers: ambassadors})
YIELD followers, baseline, objective, warnings
RETURN [p IN followers | p.id] AS added, baseline, objective, warnings;

// Any list of nodes can be the network. Only the relationships among them count.
MATCH (p:Person) WHERE p.id <= 16
WITH collect(p) AS team
CALL influence.greedy.stream(team, 'TRUSTS', {k: 3})
YIELD rank, node, warnings
RETURN rank, node.id AS person, warnings;

// To move everyone, but recruit from one team only, pass the list as candidates.
MATCH (p:Person) WHERE 16 < p.id <= 32
WITH collect(p) AS team
CALL influence.greedy.stream('Person', 'TRUSTS', {k: 3, candidates: team})
YIELD rank, node, warnings
RETURN rank, node.id AS person, warnings;
