// Needs the karate club of influence --browser, or the network of 01-load-csv.cypher, and for its last part GDS.
// The best set for 150, however many that is. People who are heard by many ask for more; these fees are made up.
MATCH (p:Person)
WITH collect([p, 10 + 5 * COUNT { (p)<-[:TRUSTS]-() }]) AS fees
CALL influence.swap.stream('Person', 'TRUSTS', {price: fees, budget: 150})
YIELD node, price, totalPrice, guarantee, warnings
RETURN node.id AS person, price, totalPrice, guarantee, warnings;

// How few followers bring the mean opinion to 0.6 against this competitor? No set with fewer than leastPrice does.
MATCH (p:Person) WHERE p.id IN [1, 18, 33]
WITH collect(p) AS theirs
CALL influence.optimal.stats('Person', 'TRUSTS', {targetOpinion: 0.6, competitorFollowers: theirs})
YIELD followers, meanOpinion, details, warnings
RETURN [p IN followers | p.id] AS people, meanOpinion, details.leastPrice AS leastPrice, warnings;

// The shares are guesses. How much of the best effect does one list keep under others?
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 4}) YIELD followers AS list
UNWIND [0.1, 0.3, 0.5, 0.7, 0.9] AS share
CALL influence.evaluate('Person', 'TRUSTS', {followers: list, stubbornShare: share}) YIELD peopleMoved
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 4, stubbornShare: share}) YIELD peopleMoved AS best
RETURN share, peopleMoved, peopleMoved / best AS kept;

// GDS finds the communities, and keeps them in its named graph.
CALL gds.graph.drop('influence-example', false) YIELD graphName RETURN graphName;
CALL gds.graph.project('influence-example', 'Person', {TRUSTS: {}, MUTUAL: {type: 'TRUSTS', orientation: 'UNDIRECTED'}})
YIELD nodeCount RETURN nodeCount;

// As many followers as communities, and at most one from each.
CALL gds.louvain.mutate('influence-example', {relationshipTypes: ['MUTUAL'], mutateProperty: 'community', concurrency: 1})
YIELD communityCount
CALL influence.greedy.stream('Person', 'TRUSTS', {graphName: 'influence-example', k: communityCount, group: 'community', maxPerGroup: 1})
YIELD rank, node, warnings
RETURN communityCount, rank, node.id AS person, gds.util.nodeProperty('influence-example', node, 'community') AS community, warnings;

CALL gds.graph.drop('influence-example') YIELD graphName RETURN graphName;
