// People who are heard by many ask for more. These fees are made up.
MATCH (p:Person)
SET p.fee = 10 + 5 * COUNT { (p)<-[:TRUSTS]-() };

// The best set for 150, however many that is.
CALL influence.swap.stats('Person', 'TRUSTS', {price: 'fee', budget: 150, stubbornShare: 0.1, leaderShare: 0.5})
YIELD followers, totalPrice, meanOpinion, guarantee
RETURN [p IN followers | p.id] AS people, [p IN followers | p.fee] AS fees, totalPrice, meanOpinion, guarantee;
