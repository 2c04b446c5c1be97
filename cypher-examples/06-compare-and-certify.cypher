// Needs the karate club of influence --browser, or the network of 01-load-csv.cypher.
// Every method's choice is scored by the same exact objective. Lower is better.
CALL influence.compare('Person', 'TRUSTS', {k: [3, 6], methods: ['greedy', 'swap', 'pagerank', 'degree', 'random']})
YIELD method, k, objective, guarantee
RETURN k, method, objective, guarantee
ORDER BY k, objective;

// guarantee is the proven share of the best possible improvement. A tighter bound proves more about the same set.
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 4, bound: 'TIGHT'})
YIELD objective, lowerBound, guarantee, bounds, warnings
RETURN objective, lowerBound, guarantee, bounds, warnings;

// Branch and bound closes the gap: a guarantee of 1 means that no four people do better.
CALL influence.optimal.stats('Person', 'TRUSTS', {k: 4, timeLimitSeconds: 60})
YIELD followers, objective, guarantee, warnings
RETURN [p IN followers | p.id] AS people, objective, guarantee, warnings;
