// Nobody knows how much attention the leader would get. Who is picked whatever it is?
UNWIND [0.1, 0.3, 0.5, 0.7, 0.9] AS share
CALL influence.greedy.stream('Person', 'TRUSTS', {k: 4, leaderShare: share, stubbornShare: 0.1})
YIELD node
RETURN node.id AS person, collect(share) AS pickedAt
ORDER BY size(pickedAt) DESC, person;
