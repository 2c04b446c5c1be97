package influence.database;

import influence.config.TypeOptions;
import influence.config.WeightProperty;
import influence.projection.source.GraphSource;
import influence.projection.source.RelationshipSink;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Relationship;

/** Reads the weights of stored relationships. While none has turned up, it shows the sink a sample of their other properties. */
public final class StoredWeights {
    /** Reading every relationship's properties would double the time of an unweighted projection. */
    public static final int FULLY_SAMPLED = 2_000;

    private static final int SAMPLE_STRIDE = 101;

    private final RelationshipSink sink;

    /** If nothing in the database has a property called weight, no relationship is asked for it. */
    private final boolean usualWeightExists;

    private long offered;

    StoredWeights(GraphSource source, RelationshipSink sink) {
        this.sink = sink;
        usualWeightExists = source.propertyNames().contains(WeightProperty.USUAL);
    }

    /** Null if there is none. */
    @Nullable
    Object of(TypeOptions reading, Relationship relationship) {
        String property = reading.weightProperty();
        if (!reading.weights().implied()) {
            return property == null ? null : relationship.getProperty(property, null);
        }
        if (sink.inspects() && (++offered <= FULLY_SAMPLED || offered % SAMPLE_STRIDE == 0)) {
            new TreeMap<>(relationship.getAllProperties()).forEach(sink::inspect);
        }
        return usualWeightExists ? relationship.getProperty(property, null) : null;
    }
}
