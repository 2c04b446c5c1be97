/**
 * What the exact and the approximate state share: the vectors with their error bounds, the scores that come of them,
 * and the rule that among equal scores the lowest node wins.
 */
package influence.engines.scoring;
