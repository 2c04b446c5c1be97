package influence.engines.scoring;

/**
 * Tracks how many digits the rank-1 updates have cost since the last fresh solve. They subtract, so an objective that
 * has fallen by a factor of 1,000 has lost three digits. It says when the state has to be solved for again.
 */
public final class ErrorGrowth {
    /** Rounding adds up, however mild each update is. */
    private static final int MAX_UPDATES = 1000;

    private final double maxCancellation;
    private final boolean compounds;
    private int updates;
    private double peak;

    /** The most that a raised leak has cancelled, by which lowering one would magnify the errors. */
    private double cancellation = 1;

    /** @param compounds whether the objective is read off the diagonal, whose errors multiply from one change to the next */
    public ErrorGrowth(double objective, double maxCancellation, boolean compounds) {
        this.maxCancellation = maxCancellation;
        this.compounds = compounds;

        peak = objective;
    }

    public boolean allows(double oldLeak, double newLeak) {
        return updates < MAX_UPDATES && (newLeak > oldLeak || cancellation <= maxCancellation);
    }

    /** An update took a site's {@code P_vv} from {@code before} to {@code after}. Returns whether too few digits are left. */
    public boolean note(double before, double after, double oldEntryOfA, double objective) {
        updates++;
        if (after <= before) {
            double lost = Math.min(before / after, before * oldEntryOfA);
            cancellation = compounds ? cancellation * lost : Math.max(cancellation, lost);
        }
        peak = Math.max(peak, objective);
        return !(peak <= maxCancellation * objective);
    }

    public boolean any() {
        return updates > 0;
    }

    /** The highest objective so far, to which the errors are relative. */
    public double peak() {
        return peak;
    }
}
