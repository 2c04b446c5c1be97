// Needs the karate club of influence --browser, or the network of 01-load-csv.cypher.
// A picture for Neo4j Browser, with the colours of influence.grass.
MATCH (p:Person)
REMOVE p:ExampleFollower:ExampleCompetitor:ExampleLeansToUs:ExampleLeansToCompetitor:ExampleTerritory1:ExampleTerritory2:ExampleTerritory3
WITH p WHERE p.id IN [1, 18, 33]
SET p:ExampleCompetitor;

MATCH (:Person)-[old:EXAMPLE_CUT]->()
DELETE old;

// The rumour is the competitor at opinion 1. Browser colours by type, so each tie gets an EXAMPLE_CUT beside it; none is deleted.
CALL influence.cut('Person', 'TRUSTS', {
  k: 6, stubbornShare: 0.2, leaderOpinion: 0, competitorFollowers: 'ExampleCompetitor', competitorShare: 0.5, competitorOpinion: 1
})
YIELD rank, source, target, peopleMoved, warnings
CREATE (source)-[:EXAMPLE_CUT {rank: rank}]->(target)
RETURN rank, source.id AS listener, target.id AS speaker, peopleMoved AS prevented, warnings;

// Large orange: the spreaders. Red: who should stop listening to whom, by rank. Run this last query on its own.
MATCH (p:Person)-[t:TRUSTS|EXAMPLE_CUT]->(q:Person)
RETURN p, t, q LIMIT 300;
