// (a)-[:TRUSTS]->(b) means that a listens to b. For arrows that point the other way, such as INFLUENCES, use REVERSE.
// For mutual ties, such as KNOWS, use UNDIRECTED.
UNWIND ['NATURAL', 'REVERSE', 'UNDIRECTED'] AS orientation
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 3, relationshipWeightProperty: 'weight', orientation: orientation})
YIELD followers, objective
RETURN orientation, [p IN followers | p.id] AS people, objective;
