package influence.facade;

import influence.algebra.routing.EngineKind;
import influence.projection.Projection;
import java.util.List;

/** @param bytes the most heap that the selection would hold, before the collector's waste and without the caller's rows */
public record Estimate(Projection.Counts counts, EngineKind engine, long bytes, int picks, List<String> warnings) {}
