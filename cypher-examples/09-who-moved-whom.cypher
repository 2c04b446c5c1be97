// Needs the karate club of influence --browser, or the network of 01-load-csv.cypher.
// Two pictures for Neo4j Browser, with the colours of influence.grass. Run each query on its own.
MATCH (p:Person)
OPTIONAL MATCH (p)-[mark:EXAMPLE_CUT]->()
DELETE mark
REMOVE p:ExampleLeansToUs:ExampleLeansToCompetitor:ExampleCompetitor:ExampleTerritory1:ExampleTerritory2:ExampleTerritory3;

CALL influence.greedy('Person', 'TRUSTS', {
  k: 3, leaderShare: 1, stubbornShare: 0.1, followerLabel: 'ExampleFollower', writeSources: true
})
YIELD rank, node, warnings
RETURN rank, node.id AS person, warnings;

// influenceSource is the rank of the follower who moved a person most. Browser colours by label.
MATCH (p:Person)
FOREACH (_ IN CASE p.influenceSource WHEN 1 THEN [1] ELSE [] END | SET p:ExampleTerritory1)
FOREACH (_ IN CASE p.influenceSource WHEN 2 THEN [1] ELSE [] END | SET p:ExampleTerritory2)
FOREACH (_ IN CASE p.influenceSource WHEN 3 THEN [1] ELSE [] END | SET p:ExampleTerritory3);

// Each follower, large, with its territory in the same colour.
MATCH (p:Person)-[t:TRUSTS]->(q:Person)
RETURN p, t, q LIMIT 300;

// The longest of the chains along which people hear their source.
CALL influence.trace('Person', 'TRUSTS', {people: 'Person', followers: 'ExampleFollower', leaderShare: 1, stubbornShare: 0.1})
YIELD chain, path, strength
RETURN path ORDER BY size(chain) DESC, strength LIMIT 1;
