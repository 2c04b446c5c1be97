package influence.model;

/** What the followers are chosen to minimise. */
public enum Objective {
    /** TRANSIENT without a competitor or stubbornness, else STEADY_STATE. */
    AUTO,
    /** The paper's P1: the distance from the leader, summed over all rounds. */
    TRANSIENT,
    /** The paper's P2: the distance from the leader that remains for ever. */
    STEADY_STATE,
    /** How far noise moves the opinions, for symmetric weights. */
    VARIANCE
}
