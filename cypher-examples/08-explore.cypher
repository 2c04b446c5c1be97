// Needs the karate club of influence --browser, or the network of 01-load-csv.cypher.
// A picture for Neo4j Browser. For the colours, type :style and a space, paste influence.grass after it, and run that.
MATCH (p:Person)
OPTIONAL MATCH (p)-[mark:EXAMPLE_CUT]->()
DELETE mark
WITH DISTINCT p WHERE p.id IN [1, 18, 33]
SET p:ExampleCompetitor;

// Infinite trust makes both sides' followers unshakeable.
CALL influence.greedy('Person', 'TRUSTS', {
  k: 3, competitorFollowers: 'ExampleCompetitor', leaderTrust: Infinity, competitorTrust: Infinity, followerLabel: 'ExampleFollower'
})
YIELD rank, node, warnings
RETURN rank, node.id AS person, warnings;

// Browser colours by label, so turn the opinions into labels.
MATCH (p:Person)
REMOVE p:ExampleLeansToUs:ExampleLeansToCompetitor:ExampleTerritory1:ExampleTerritory2:ExampleTerritory3
WITH p WHERE NOT p:ExampleFollower AND NOT p:ExampleCompetitor
FOREACH (_ IN CASE WHEN p.influenceOpinion >= 0.5 THEN [1] ELSE [] END | SET p:ExampleLeansToUs)
FOREACH (_ IN CASE WHEN p.influenceOpinion < 0.5 THEN [1] ELSE [] END | SET p:ExampleLeansToCompetitor);

// Large blue: our followers. Large orange: the competitor's. Small: who leans which way. Run this last query on its own.
MATCH (p:Person)-[t:TRUSTS]->(q:Person)
RETURN p, t, q LIMIT 300;
