// Needs a database without users, tweets and products of your own, and makes nothing in any other.
// Generates the made-up users, tweets and products on which the manual's recipes run. Each has the label InfluenceExample.
WITH EXISTS { (n:User|Tweet|Product) WHERE NOT n:InfluenceExample } AS taken
CALL (taken) {
  WITH taken WHERE NOT taken
  FOREACH (id IN range(1, 60) | MERGE (:User:InfluenceExample {id: id}))
  FOREACH (id IN range(1, 12) | MERGE (:Product:InfluenceExample {id: id}))
}
RETURN CASE WHEN taken THEN 'Nothing was made, since there are users, tweets or products already.' ELSE 'Made.' END AS result;

// Everyone writes up to four tweets in the first quarter of 2026.
MATCH (u:User:InfluenceExample)
UNWIND range(0, u.id % 4) AS n
MERGE (u)-[:PUBLISH]->(:Tweet:InfluenceExample {number: n, first: n = 0, day: date('2026-01-01') + duration({days: (7 * u.id + 31 * n) % 60})});

// Everyone retweets five, mostly of the low ids.
MATCH (u:User:InfluenceExample)
UNWIND range(1, 5) AS n
WITH u, n, (u.id * u.id * 7 + u.id * n * 13 + n * 29) % 61 AS draw
MATCH (author:User:InfluenceExample {id: 1 + draw * draw * draw / 3700})-[:PUBLISH]->(original:Tweet {first: true})
WHERE author <> u
MERGE (u)-[:PUBLISH]->(:Tweet:InfluenceExample {number: 10 + n, day: original.day + duration({days: 6 * n})})-[:RETWEETS]->(original);

MATCH (a:User:InfluenceExample), (b:User:InfluenceExample)
WHERE a <> b AND (a.id * 17 + b.id) % (b.id + 3) = 0
MERGE (a)-[:FOLLOWS]->(b);

MATCH (a:User:InfluenceExample), (b:User:InfluenceExample)
WHERE a.id < b.id AND (a.id * b.id + a.id) % 41 = 1
MERGE (a)-[:FRIEND]->(b);

MATCH (u:User:InfluenceExample), (p:Product:InfluenceExample)
WHERE (u.id * u.id + 5 * p.id) % (p.id + 2) = 0 OR p.id = 1 + u.id % 12
MERGE (u)-[:BOUGHT]->(p);

// Whoever retweets someone listens to them.
MATCH (a:User:InfluenceExample)-[:PUBLISH]->()-[:RETWEETS]->()<-[:PUBLISH]-(b:User:InfluenceExample)
WITH influence.ties(a, b) AS ties, count(*) AS retweets WHERE retweets > 0
CALL influence.greedy.stream('User', ties, {k: 3})
YIELD node, peopleMoved, warnings
RETURN node.id AS user, peopleMoved, warnings;
