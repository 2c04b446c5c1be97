// Needs a database without users, tweets and products of your own.
// Generates the made-up users, tweets and products on which the README's and the guide's recipes run.
UNWIND range(1, 60) AS id
MERGE (:User {id: id});

UNWIND range(1, 12) AS id
MERGE (:Product {id: id});

// Everyone writes up to four tweets in the first quarter of 2026.
MATCH (u:User)
UNWIND range(0, u.id % 4) AS n
MERGE (u)-[:PUBLISH]->(:Tweet {number: n, first: n = 0, day: date('2026-01-01') + duration({days: (7 * u.id + 31 * n) % 60})});

// Everyone retweets five, mostly of the low ids.
MATCH (u:User)
UNWIND range(1, 5) AS n
WITH u, n, (u.id * u.id * 7 + u.id * n * 13 + n * 29) % 61 AS draw
MATCH (author:User {id: 1 + draw * draw * draw / 3700})-[:PUBLISH]->(original:Tweet {first: true})
WHERE author <> u
MERGE (u)-[:PUBLISH]->(:Tweet {number: 10 + n, day: original.day + duration({days: 6 * n})})-[:RETWEETS]->(original);

MATCH (a:User), (b:User)
WHERE a <> b AND (a.id * 17 + b.id) % (b.id + 3) = 0
MERGE (a)-[:FOLLOWS]->(b);

MATCH (a:User), (b:User)
WHERE a.id < b.id AND (a.id * b.id + a.id) % 41 = 1
MERGE (a)-[:FRIEND]->(b);

MATCH (u:User), (p:Product)
WHERE (u.id * u.id + 5 * p.id) % (p.id + 2) = 0 OR p.id = 1 + u.id % 12
MERGE (u)-[:BOUGHT]->(p);

// Whoever retweets someone listens to them.
MATCH (a:User)-[:PUBLISH]->()-[:RETWEETS]->()<-[:PUBLISH]-(b:User)
WITH influence.ties(a, b) AS ties
CALL influence.greedy.stream('User', ties, {k: 3, leaderShare: 0.5, stubbornShare: 0.2})
YIELD node, peopleMoved, warnings
RETURN node.id AS user, peopleMoved, warnings;
