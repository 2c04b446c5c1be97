// Stubborn-agent placement (Yildiz et al.). The rival's agents stay at 0 and ours at 1, whatever they hear.
MATCH (p:Person) WHERE p.id IN [1, 18, 33]
WITH collect(p) AS rivals
CALL influence.greedy.stats('Person', 'TRUSTS', {
  k: 3, relationshipWeightProperty: 'weight',
  leaderTrust: Infinity, competitorTrust: Infinity, competitorFollowers: rivals
})
YIELD followers, meanOpinion
RETURN [p IN followers | p.id] AS people, meanOpinion AS result;
