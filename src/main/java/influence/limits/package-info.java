/**
 * Which sets of new followers are allowed: a count, a budget, quotas, and the target that a set has to reach. Every method
 * and every bound asks {@link influence.limits.Limits}, and nothing else, about that.
 */
package influence.limits;
