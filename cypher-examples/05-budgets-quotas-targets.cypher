// Needs the demo's karate club, or the network of 01-load-csv.cypher, and for its last part GDS.
// People who are heard by many ask for more. These fees are made up.
MATCH (p:Person)
SET p.fee = 10 + 5 * COUNT { (p)<-[:TRUSTS]-() };

// The best set for 150, however many that is.
CALL influence.swap.stats('Person', 'TRUSTS', {price: 'fee', budget: 150, stubbornShare: 0.1, leaderShare: 0.5})
YIELD followers, totalPrice, meanOpinion, guarantee, warnings
RETURN [p IN followers | p.id] AS people, [p IN followers | p.fee] AS fees, totalPrice, meanOpinion, guarantee, warnings;

// How few followers bring the mean opinion to 0.6 against this competitor? No set with fewer than leastPrice does.
MATCH (p:Person) WHERE p.id IN [1, 18, 33]
WITH collect(p) AS theirs
CALL influence.optimal.stats('Person', 'TRUSTS', {targetOpinion: 0.6, competitorFollowers: theirs})
YIELD followers, meanOpinion, details, warnings
RETURN [p IN followers | p.id] AS people, meanOpinion, details.leastPrice AS leastPrice, warnings;

// The shares are guesses. How much of the best effect does one list keep under others?
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 4, leaderShare: 0.5, stubbornShare: 0.5}) YIELD followers AS list
UNWIND [0.1, 0.3, 0.5, 0.7, 0.9] AS share
CALL influence.evaluate('Person', 'TRUSTS', {followers: list, leaderShare: 0.5, stubbornShare: share}) YIELD peopleMoved
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 4, leaderShare: 0.5, stubbornShare: share}) YIELD peopleMoved AS best
RETURN share, peopleMoved, peopleMoved / best AS kept;

// GDS finds the communities.
CALL gds.graph.drop('ties', false) YIELD graphName RETURN graphName;
CALL gds.graph.project('ties', 'Person', {TRUSTS: {orientation: 'UNDIRECTED'}}) YIELD nodeCount RETURN nodeCount;
CALL gds.louvain.write('ties', {writeProperty: 'community', concurrency: 1}) YIELD communityCount RETURN communityCount;
CALL gds.graph.drop('ties') YIELD graphName RETURN graphName;

// As many followers as communities, and at most one from each.
MATCH (p:Person)
WITH count(DISTINCT p.community) AS communities
CALL influence.greedy.stream('Person', 'TRUSTS', {k: communities, group: 'community', maxPerGroup: 1})
YIELD rank, node, warnings
RETURN rank, node.id AS person, node.community AS community, warnings;
