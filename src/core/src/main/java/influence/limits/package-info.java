/**
 * Which sets of new followers are allowed: a count, a budget, quotas and minimums. Every method
 * and every bound asks {@link influence.limits.Limits}, and nothing else, about that.
 */
package influence.limits;
