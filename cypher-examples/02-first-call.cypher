// Chooses five followers and writes the result to the nodes.
CALL influence.greedy('Person', 'TRUSTS', {k: 5})
YIELD rank, node, gain, objective, guarantee
RETURN rank, node.id AS person, gain, objective, guarantee;

// The result stays on the nodes.
MATCH (p:Person {influenceFollower: true})
RETURN p.influenceRank AS rank, p.id AS person, p.influenceCost AS cost
ORDER BY rank;
