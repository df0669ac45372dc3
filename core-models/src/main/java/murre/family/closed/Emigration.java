package murre.family.closed;

/** How animals move out of the study area and back between sessions. */
enum Emigration {
    /** The chance of being away depends on where an animal was. */
    MARKOV,
    /** {@code leave} serves for both. */
    RANDOM,
    NONE;

    // The numbers of the robust design's predictors.
    static final int SURVIVAL = 0;
    static final int CAPTURE = 1;
    static final int LEAVE = 2;
    static final int STAY_AWAY = 3;

    /** The predictor for being away after a session, or −1 if that chance is 0. No animal is away in the first session. */
    int predictor(int session, boolean away) {
        return this == NONE ? -1 : this == MARKOV && away && session > 0 ? STAY_AWAY : LEAVE;
    }

    int slot(int session, boolean away) {
        return predictor(session, away) == STAY_AWAY ? session - 1 : session;
    }
}
