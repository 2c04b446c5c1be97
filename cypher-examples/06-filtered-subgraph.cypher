// Any list of nodes can be the network. Only the relationships among them count.
MATCH (p:Person {team: 'north'})
WITH collect(p) AS team
CALL influence.greedy.stream(team, 'TRUSTS', {k: 3})
YIELD rank, node
RETURN rank, node.id AS person, node.team AS team;

// To move everyone, but recruit from one team only, pass the list as candidates.
MATCH (p:Person {team: 'south'})
WITH collect(p) AS team
CALL influence.greedy.stream('Person', 'TRUSTS', {k: 3, candidates: team})
YIELD rank, node
RETURN rank, node.id AS person, node.team AS team;
