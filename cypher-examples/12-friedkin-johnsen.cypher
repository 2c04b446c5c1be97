// Opinion maximisation in the Friedkin-Johnsen model (Gionis et al.). Each round, a person takes the share sigma from
// their own belief and the rest from their neighbours. A chosen person stays at 1.
// stubbornness is a weight, so the share sigma becomes sigma / (1 - sigma) times the person's other weights.
MATCH (p:Person)-[t:TRUSTS]->()
WITH p, sum(t.weight) AS others, 0.1 + p.id % 3 / 10.0 AS sigma
SET p.belief = p.id % 5 / 5.0, p.resistance = sigma / (1 - sigma) * others;

CALL influence.greedy.stats('Person', 'TRUSTS', {
  k: 3, relationshipWeightProperty: 'weight',
  leaderTrust: Infinity, stubbornness: 'resistance', initialOpinion: 'belief'
})
YIELD followers, meanOpinion
RETURN [p IN followers | p.id] AS people, meanOpinion AS result;
