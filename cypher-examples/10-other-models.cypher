// Needs the karate club of influence --browser, or the network of 01-load-csv.cypher.
// Stubborn-agent placement (Yildiz et al.). The competitor's agents stay at 0 and ours at 1, whatever they hear.
MATCH (p:Person) WHERE p.id IN [1, 18, 33]
WITH collect(p) AS theirs
CALL influence.greedy.stats('Person', 'TRUSTS', {
  k: 3,
  leaderTrust: Infinity, competitorTrust: Infinity, competitorFollowers: theirs
})
YIELD followers, meanOpinion, warnings
RETURN [p IN followers | p.id] AS people, meanOpinion AS result, warnings;

// Opinion maximisation in the Friedkin-Johnsen model (Gionis et al.). Each round, a person takes the share sigma from
// their own belief and the rest from their neighbours. A chosen person stays at 1.
// stubbornness is a weight, so the share sigma becomes sigma / (1 - sigma) times the person's other weights.
MATCH (p:Person)-[t:TRUSTS]->()
WITH p, sum(coalesce(t.weight, 1)) AS others, 0.1 + p.id % 3 / 10.0 AS sigma
WITH collect([p, p.id % 5 / 5.0]) AS beliefs, collect([p, sigma / (1 - sigma) * others]) AS resistance
CALL influence.greedy.stats('Person', 'TRUSTS', {
  k: 3,
  leaderTrust: Infinity, stubbornness: resistance, initialOpinion: beliefs
})
YIELD followers, meanOpinion, warnings
RETURN [p IN followers | p.id] AS people, meanOpinion AS result, warnings;

// Leaders for fast convergence (Fardad et al., Borkar et al.). A chosen person takes the leader's opinion at once.
// Their measure is everyone's error summed over all rounds. The objective is the mean, and leaves out round 0.
CALL influence.greedy.stats('Person', 'TRUSTS', {
  k: 3, leaderTrust: Infinity, discount: 1
})
YIELD followers, objective, nodeCount, warnings
RETURN [p IN followers | p.id] AS people, nodeCount * (1 + objective) AS result, warnings;

// Noise-corrupted leaders (Lin et al.). Noise pushes everyone, leaders too, and ties are mutual.
// With noise of unit strength, the total variance in the steady state is half the trace of the inverse matrix.
CALL influence.greedy.stats('Person', 'TRUSTS', {
  k: 3, orientation: 'UNDIRECTED', objective: 'VARIANCE', relationshipWeightProperty: false, leaderTrust: 1
})
YIELD followers, objective, nodeCount, warnings
RETURN [p IN followers | p.id] AS people, nodeCount * objective / 2 AS result, warnings;
