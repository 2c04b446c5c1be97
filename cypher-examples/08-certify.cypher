// guarantee is the proven share of the best possible improvement. A tighter bound proves more about the same set.
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 4, bound: 'TIGHT'})
YIELD objective, lowerBound, guarantee, bounds
RETURN objective, lowerBound, guarantee, bounds;

// Branch and bound closes the gap: a guarantee of 1 means that no four people do better.
CALL influence.optimal.stats('Person', 'TRUSTS', {k: 4, timeLimitSeconds: 60})
YIELD followers, objective, guarantee
RETURN [p IN followers | p.id] AS people, objective, guarantee;
