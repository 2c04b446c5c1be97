// Loads trust.csv, a generated network of 48 people in three teams. The other scripts start from it.
// Copy the file to the server's import folder first. The demo and the Docker set-up have it there already.
CREATE CONSTRAINT person_id IF NOT EXISTS FOR (p:Person) REQUIRE p.id IS UNIQUE;

LOAD CSV WITH HEADERS FROM 'file:///trust.csv' AS row
MERGE (listener:Person {id: toInteger(row.source)})
MERGE (speaker:Person {id: toInteger(row.target)})
MERGE (listener)-[t:TRUSTS]->(speaker)
SET t.weight = toFloat(row.weight);

MATCH (p:Person)
SET p.team = ['north', 'south', 'west'][(p.id - 1) / 16]
RETURN count(p) AS people;
