package murre.analysis;

/** The ways to fit a model. */
public enum Method {
    AUTO,
    SUBSAMPLE,
    MCMC,
    ML,
    MAP;

    /** As users write it. */
    public String word() {
        return Section.word(this);
    }
}
