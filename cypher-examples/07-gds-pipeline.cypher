// Needs the karate club of influence --browser, or the network of 01-load-csv.cypher, and the Graph Data Science plugin.
CALL gds.graph.drop('influence-example', false) YIELD graphName RETURN graphName;

CALL gds.graph.project('influence-example', 'Person', 'TRUSTS')
YIELD nodeCount
RETURN nodeCount;

// The score exists only in the named graph.
CALL gds.pageRank.mutate('influence-example', {mutateProperty: 'score'})
YIELD nodePropertiesWritten
RETURN nodePropertiesWritten;

// Care most about the people with a high PageRank. The result goes to the database.
CALL influence.greedy('*', '*', {graphName: 'influence-example', k: 3, preference: 'score'})
YIELD rank, node, objective, warnings
RETURN rank, node.id AS person, objective, warnings;

CALL gds.graph.drop('influence-example')
YIELD graphName
RETURN graphName;
