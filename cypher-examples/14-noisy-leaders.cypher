// Noise-corrupted leaders (Lin et al.). Noise pushes everyone, leaders too, and ties are mutual.
// With noise of unit strength, the total variance in the steady state is half the trace of the inverse matrix.
CALL influence.greedy.stats('Person', 'TRUSTS', {
  k: 3, orientation: 'UNDIRECTED', objective: 'VARIANCE', leaderTrust: 1
})
YIELD followers, objective, nodeCount
RETURN [p IN followers | p.id] AS people, nodeCount * objective / 2 AS result;
