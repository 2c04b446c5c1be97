// Two people speak for us already.
MATCH (p:Person) WHERE p.id IN [5, 20]
SET p:Ambassador;

// How well do they do alone?
CALL influence.evaluate('Person', 'TRUSTS', {followers: 'Ambassador'})
YIELD objective
RETURN objective;

// k counts the new followers only.
CALL influence.greedy.stats('Person', 'TRUSTS', {k: 3, followers: 'Ambassador'})
YIELD followers, baseline, objective
RETURN [p IN followers | p.id] AS added, baseline, objective;
