package influence.bounds;

import influence.algebra.Margins;
import influence.limits.Limits;

/** What a selection is after: the best set within the limits, or the cheapest that reaches a target. */
public sealed interface Goal {
    Goal BEST = new Best();

    /** Whether a set with this objective needs no further follower. */
    boolean reachedBy(double objective);

    /** Whether it is no answer. */
    default boolean missedBy(double objective) {
        return this instanceof Target && !reachedBy(objective);
    }

    /** Whether a candidate's price can be a reason to prefer another. */
    boolean pricesMatter(Limits limits);

    /** The sets that these followers have to be compared with. */
    Limits comparisonSets(int[] followers, Limits limits);

    /** The part of the remaining limits to fill first. What the minimums ask for has to be paid anyway, so a target starts there. */
    default Limits firstOf(Limits remaining) {
        return this instanceof Target ? remaining.onlyOwed() : remaining;
    }

    /** The sets that complete these followers to meet the minimums, for no more than a target's run has counted on. */
    default Limits completing(int[] followers, Limits limits) {
        return comparisonSets(followers, limits).withCount(limits.fullCount(followers));
    }

    /** The least price of an answer, if no set's objective is below {@code constant} less its scores. */
    double leastPrice(Limits limits, double constant, double[] scores);

    /** From 0 to 1: how much of the run's answer its bounds prove. */
    double proven(Run run);

    /** The lowest objective. */
    record Best() implements Goal {
        @Override
        public boolean reachedBy(double objective) {
            return false;
        }

        @Override
        public boolean pricesMatter(Limits limits) {
            return limits.pricesDiffer() && limits.budgeted();
        }

        @Override
        public Limits comparisonSets(int[] followers, Limits limits) {
            return limits;
        }

        @Override
        public double leastPrice(Limits limits, double constant, double[] scores) {
            return 0;
        }

        @Override
        public double proven(Run run) {
            return run.certificate().guarantee();
        }
    }

    /** The lowest price at which the objective is at most this. */
    record Target(double objective) implements Goal {
        /** The highest objective that reaches it, up to the solver's error. */
        public double highest() {
            return objective + Margins.OBJECTIVE * Math.abs(objective);
        }

        @Override
        public boolean reachedBy(double reached) {
            return reached <= highest();
        }

        @Override
        public boolean pricesMatter(Limits limits) {
            return limits.pricesDiffer();
        }

        @Override
        public Limits comparisonSets(int[] followers, Limits limits) {
            return limits.costingAtMost(followers, false);
        }

        @Override
        public double leastPrice(Limits limits, double constant, double[] scores) {
            return limits.leastPrice(scores, constant - Margins.OBJECTIVE * Math.abs(constant) - highest());
        }

        @Override
        public double proven(Run run) {
            return run.bounds().leastPrice() / run.limits().fullPrice(run.followers());
        }
    }
}
