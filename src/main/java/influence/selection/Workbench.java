package influence.selection;

import influence.algebra.EngineKind;
import influence.algebra.Inverse;
import influence.algebra.Solving;
import influence.bounds.Bounds;
import influence.bounds.Relaxation;
import influence.engines.Engine;
import influence.graph.Graph;
import influence.model.Model;
import influence.model.Problem;
import influence.runtime.InfluenceException;
import influence.runtime.Work;
import java.util.BitSet;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The problem, engine and solvers that the selections of one call share. */
public final class Workbench implements AutoCloseable {
    private final Solving solving;
    private final Problem problem;
    private final Engine engine;
    private @Nullable Inverse sparse;
    private String method = "";

    public Workbench(Model model, BitSet followers, Solving solving) {
        this(new Problem(model, followers, solving), solving, solving::inverse);
    }

    Workbench(Problem problem, Solving solving, Function<Graph, Inverse> inverses) {
        this.solving = solving;
        this.problem = problem;
        solving.work().progress("preparing the solver", 0, 0);
        engine = new Engine(problem, inverses.apply(problem.graph()), solving.work());
    }

    Engine engine() {
        return engine;
    }

    Work work() {
        return solving.work();
    }

    /** An inverse for other leaks than the engine's. A dense one would cost n^3 for each, so only VARIANCE uses it. */
    Inverse lendInverse() {
        if (solving.engine() == EngineKind.SPARSE || problem.variance()) {
            return engine.lendInverse();
        }
        if (sparse == null) {
            sparse = solving.sparseInverse(problem.graph());
        }
        return sparse;
    }

    /** Null if the relaxations apply. */
    public @Nullable String whyNotRelaxable() {
        return Relaxation.whyInapplicable(problem);
    }

    public void requireRelaxable() {
        String reason = whyNotRelaxable();
        if (reason != null) {
            throw new InfluenceException(
                    "The relaxations do not apply: %s. influence.greedy, swap and optimal do.", reason);
        }
    }

    void noteMethod() {
        method = engine.method();
    }

    Map<String, Object> details() {
        long solves = engine.solves() + (sparse == null ? 0 : sparse.effort().solves());
        return Map.of("engine", solving.engine().name(), "method", method, "solves", solves);
    }

    /** The objective without new followers; where that is infinite, with the best one in each closed group. */
    public double baseline() {
        int groups = problem.openGroups().cardinality();
        return problem.whyInfinite(groups) != null
                ? Double.POSITIVE_INFINITY
                : Greedy.run(engine, groups, node -> true, new Bounds(), work()).baseline();
    }

    @Override
    public void close() {
        engine.close();
        if (sparse != null) {
            sparse.close();
        }
        problem.close();
    }
}
