package murre.settings;

import murre.parameter.ParameterSpace;

/** The ways to fit a model. */
public enum Method {
    AUTO,
    SUBSAMPLE,
    MCMC,
    ML,
    MAP;

    /** What {@code ml} or {@code map} maximises. */
    public ParameterSpace.Purpose purpose() {
        return this == ML ? ParameterSpace.Purpose.LIKELIHOOD : ParameterSpace.Purpose.MODE;
    }

    public String word() {
        return Section.word(this);
    }
}
