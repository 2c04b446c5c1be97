package influence.engines.approximate;

/** What is known of a candidate's gain, from least to most. {@link LazySearch} says how a candidate advances. */
enum CandidateState {
    LOOSE,
    SCREENED,
    KNOWN,
    CERTAIN
}
