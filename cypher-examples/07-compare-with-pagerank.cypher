// Every method's choice is scored by the same exact objective. Lower is better.
CALL influence.compare('Person', 'TRUSTS', {k: [3, 6], methods: ['greedy', 'swap', 'pagerank', 'degree', 'random']})
YIELD method, k, objective, guarantee
RETURN k, method, objective, guarantee
ORDER BY k, objective;
