package influence.testing;

import influence.algebra.SolverSettings;

/** Settings that force a route on graphs that would never take it. */
public enum Routes {
    BY_GRAPH(SolverSettings.DEFAULT),
    GAUSS_SEIDEL(
            new SolverSettings(0, 0, 0, 0, 0, 0, 0, Double.POSITIVE_INFINITY, 0, SolverSettings.DEFAULT.longWalk())),
    SAMPLED_ELIMINATION(new SolverSettings(0, 0, 0, 0, 0, 0, 0, 0, 0, SolverSettings.DEFAULT.longWalk())),
    SOR(new SolverSettings(
            0, 0, 0, 0, 0, 0, 0, 0, SolverSettings.DEFAULT.sorWalk(), SolverSettings.DEFAULT.longWalk())),
    GROUNDED(new SolverSettings(0, 0, 0, 0, 0, 0, 0, 0, 0, 20));

    /** The route that the graph's shape would take if it had too many nodes for full factors. */
    public static final SolverSettings AS_IF_LARGE = Records.with(SolverSettings.DEFAULT, "smallGraph", 0);

    public final SolverSettings settings;

    Routes(SolverSettings settings) {
        this.settings = settings;
    }
}
