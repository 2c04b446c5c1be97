// Needs nothing. Removes the sample tweets and the pictures' marks, and keeps the people with their ties.
// 11-clean-up.cypher removes what the plugin wrote.
MATCH (n:InfluenceExample)
DETACH DELETE n;

MATCH (:Person)-[mark:EXAMPLE_CUT]->()
DELETE mark;

MATCH (p:Person)
REMOVE p:ExampleFollower:ExampleCompetitor:ExampleLeansToUs:ExampleLeansToCompetitor:ExampleTerritory1:ExampleTerritory2:ExampleTerritory3
RETURN count(p) AS people;
