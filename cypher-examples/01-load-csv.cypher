// Needs trust.csv in the server's import folder, where the demo and the Docker set-up have it.
// Loads that generated network of 48 people in three teams, but only into a database without people: it would merge into theirs.
CREATE CONSTRAINT person_id IF NOT EXISTS FOR (p:Person) REQUIRE p.id IS UNIQUE;

// Browser captions a node by its name. The plugin takes a property called weight as the weight.
WITH COUNT { (:Person) } AS known
CALL (known) {
  WITH known WHERE known = 0
  LOAD CSV WITH HEADERS FROM 'file:///trust.csv' AS row
  MERGE (listener:Person {id: toInteger(row.source)})
  MERGE (speaker:Person {id: toInteger(row.target)})
  CREATE (listener)-[:TRUSTS {weight: toFloat(row.weight)}]->(speaker)
  FOREACH (p IN [listener, speaker] | SET p.name = toString(p.id), p.team = ['north', 'south', 'west'][(p.id - 1) / 16])
}
MATCH (p:Person)
RETURN count(p) AS people, CASE known WHEN 0 THEN 'Loaded.' ELSE 'Nothing was loaded, since there are people already.' END AS result;
