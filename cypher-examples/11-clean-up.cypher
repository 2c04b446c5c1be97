// Needs nothing. Undoes the plugin's runs: it removes the labels and properties that they wrote, and nothing of yours.
// It deletes no node and no relationship. If you gave a writePrefix, put it in place of 'influence' in the last statement.
MATCH (n) WHERE n.labelledByInfluence IS :: LIST<STRING NOT NULL> NOT NULL
REMOVE n:$(n.labelledByInfluence), n.labelledByInfluence;

// Version 0.1.0 did not record its label. If you gave it another followerLabel than Follower, put that here.
MATCH (n) WHERE n:Follower OR n.influenceRank IS NOT NULL
WITH collect(n) AS nodes
WHERE all(n IN nodes WHERE n:Follower AND n.influenceFollower = true AND n.influenceRank IS NOT NULL)
FOREACH (n IN nodes | REMOVE n:Follower);

// A run leaves the follower's flag, the opinion and the cost together, and a rank only on a follower.
// A source can stand alone, and is then only removed from nodes that share a label with a follower who has one.
WITH 'influence' AS prefix
WITH prefix + 'Follower' AS follower, prefix + 'Opinion' AS opinion, prefix + 'Cost' AS cost, prefix + 'Rank' AS rank, prefix + 'Source' AS source
WITH *, COLLECT {
  MATCH (f) WHERE f[follower] = true AND f[source] IS :: INTEGER NOT NULL UNWIND labels(f) AS label RETURN DISTINCT label
} AS withSources
MATCH (n)
WITH *, n[follower] IS :: BOOLEAN NOT NULL AND n[opinion] IS :: FLOAT NOT NULL AND n[cost] IS :: FLOAT NOT NULL AS result
WITH n, CASE WHEN result THEN [follower, opinion, cost] ELSE [] END
  + CASE WHEN result AND n[follower] = true AND n[rank] IS :: INTEGER NOT NULL AND n[rank] >= 1 THEN [rank] ELSE [] END
  + CASE WHEN n[source] IS :: INTEGER NOT NULL AND n[source] >= 0
    AND (result AND withSources <> [] OR any(label IN labels(n) WHERE label IN withSources)) THEN [source] ELSE [] END AS written
WHERE written <> []
FOREACH (name IN written | REMOVE n[name]);
