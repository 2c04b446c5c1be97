/** What the exact and the approximate state share: the numbers, the scores that come of them, and the rule for ties. */
package influence.engines.scoring;
