// Needs GDS, which finds the communities.
CALL gds.graph.project('ties', 'Person', {TRUSTS: {orientation: 'UNDIRECTED'}});
CALL gds.louvain.write('ties', {writeProperty: 'community'}) YIELD communityCount RETURN communityCount;
CALL gds.graph.drop('ties') YIELD graphName RETURN graphName;

// As many followers as communities, and at most one from each.
MATCH (p:Person)
WITH count(DISTINCT p.community) AS communities
CALL influence.greedy.stream('Person', 'TRUSTS', {k: communities, group: 'community', maxPerGroup: 1})
YIELD rank, node
RETURN rank, node.id AS person, node.community AS community;
