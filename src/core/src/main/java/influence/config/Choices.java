package influence.config;

/** The values of the keys that choose between a few behaviours. */
public final class Choices {
    private Choices() {}

    /** Who listens to whom. NATURAL: the start node listens to the end node. */
    public enum Orientation {
        NATURAL,
        REVERSE,
        UNDIRECTED
    }

    /** The model has no distrust. */
    public enum NegativeWeights {
        ERROR,
        IGNORE
    }

    /** LARGEST keeps the largest strongly connected component, as the paper does. */
    public enum Component {
        ALL,
        LARGEST
    }

    /** TIGHT adds the geometric relaxation. */
    public enum Bound {
        FAST,
        TIGHT
    }
}
