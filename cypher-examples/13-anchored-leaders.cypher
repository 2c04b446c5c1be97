// Leaders for fast convergence (Fardad et al., Borkar et al.). A chosen person takes the leader's opinion at once.
// Their measure is everyone's error summed over all rounds. The objective is the mean, and leaves out round 0.
CALL influence.greedy.stats('Person', 'TRUSTS', {
  k: 3, relationshipWeightProperty: 'weight', leaderTrust: Infinity, discount: 1
})
YIELD followers, objective, nodeCount
RETURN [p IN followers | p.id] AS people, nodeCount * (1 + objective) AS result;
