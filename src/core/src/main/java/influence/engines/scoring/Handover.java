package influence.engines.scoring;

import influence.algebra.inverse.Ground;
import influence.runtime.Work;
import java.util.function.IntToDoubleFunction;

/**
 * The terms of the formula for moving a pin. They tell how the objective changes when the ground is released and a
 * follower v with the trust alpha takes its place. With G the inverse under the pin and {@code d = G_vv + 1 / alpha},
 * the change is {@code (product d - rebate(v)) / (escape d + passing(v))}. It rises with d, so a lower bound on
 * {@code G_vv} can rule v out.
 *
 * @param passing how much of the weight that leaves the ground and returns to it passes the node
 * @param diagonalFloor a lower bound on {@code G_vv} that comes with these terms
 */
public record Handover(
        double product,
        double escape,
        IntToDoubleFunction rebate,
        IntToDoubleFunction passing,
        IntToDoubleFunction diagonalFloor) {
    /** For the objective {@code b'P c}. */
    static Handover ofCosts(Solution now, Ground ground, Work work) {
        double[] reaching = ground.rowAndColumn().column();
        double[] visited = ground.rowAndColumn().row();
        double[] x = now.costs();
        double[] u = now.adjoints();
        double arriving = work.dot(reaching, now.problem().preference());
        double circling = work.dot(visited, now.problem().source());
        return new Handover(
                arriving * circling,
                ground.escape(),
                node -> arriving * visited[node] * x[node]
                        + (circling * reaching[node] + ground.escape() * x[node]) * u[node],
                node -> visited[node] * reaching[node],
                node -> arriving > 0 ? u[node] * reaching[node] / arriving : 0);
    }
}
