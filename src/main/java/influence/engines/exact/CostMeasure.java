package influence.engines.exact;

import influence.algebra.inverse.Ground;
import influence.algebra.inverse.RowAndColumn;
import influence.engines.scoring.Handover;
import influence.engines.scoring.Solution;
import influence.engines.scoring.Tracked;
import influence.runtime.Memory;
import influence.runtime.Work;

/** The objective {@code b' P c}, through the costs {@code x = P c} and the sways {@code u = P' b}. */
final class CostMeasure implements Measure {
    private final Solution start;
    private final Tracked costs;
    private final Tracked sways;
    private final Work work;
    private double value;

    /** Takes the solution's arrays over. */
    CostMeasure(Solution start, Memory memory, Work work) {
        this.start = start;
        this.work = work;
        costs = Tracked.exact(start.costs(), memory);
        sways = Tracked.exact(start.sways(), memory);
        value = start.objective();
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double reach(int node) {
        return sways.upper(node) * costs.upper(node);
    }

    @Override
    public boolean stale(int node) {
        return sways.stale(node) || costs.stale(node);
    }

    /** {@code x += weight column (row' c)} and {@code u += weight row (column' b)}. */
    @Override
    public void update(RowAndColumn cross, double weight, boolean nowPinned) {
        double[] preference = start.problem().preference();
        double costShare = weight * cross.rowTimes(start.problem().source(), costs.values, work);
        double swayShare = weight * cross.columnTimes(preference, sways.values, work);
        value = start.problem().constant()
                + work.sum(preference.length, (from, to) -> {
                    double sum = 0;
                    for (int i = from; i < to; i++) {
                        costs.add(i, costShare * cross.column()[i], 0);
                        sways.add(i, swayShare * cross.row()[i], 0);
                        sum += preference[i] * costs.values[i];
                    }
                    return sum;
                });
        if (nowPinned) {
            costs.set(cross.node(), 0, 0);
            sways.set(cross.node(), 0, 0);
        }
    }

    @Override
    public Handover handover(Ground ground) {
        return Handover.ofCosts(start, ground, work);
    }
}
