package influence.engines.approximate;

/**
 * Which steps {@link LazySearch} may take, and how much work it may spend.
 *
 * @param firstSteps the relationships of a first push, after which most contenders drop out; 0 for no pushes
 * @param hubs whether a bound counts the returns through nodes whose rows and columns are known
 * @param galerkin whether u itself bounds the returns from afar, where the weights are symmetric
 * @param screening whether a few steps of a solve raise the bounds of many contenders, as a lattice needs
 * @param window the best scores among which likely later picks fill a batch; 0 for no such guesses
 * @param leastWorkLimit the matrix entries that all picks together may read for near-ties, unless the graph is small
 */
public record SearchSettings(
        int firstSteps, boolean hubs, boolean galerkin, boolean screening, int window, double leastWorkLimit) {

    public static final SearchSettings DEFAULT = new SearchSettings(400, true, true, true, 256, 1.2e10);

    /** Without a work limit or hubs, so that each pick takes one batch of solves. */
    public SearchSettings hurried() {
        return new SearchSettings(firstSteps, false, galerkin, screening, window, 0);
    }
}
