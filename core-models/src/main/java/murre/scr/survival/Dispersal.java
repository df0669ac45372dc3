package murre.scr.survival;

import murre.math.Elementary;
import murre.math.RandomStream;
import org.apache.commons.math3.special.Gamma;

/**
 * The distribution of the distance that a centre moves between sessions, in a uniform direction. Each has mean 1 here;
 * the formula for {@code dispersal} scales it.
 */
public enum Dispersal {
    EXPONENTIAL,
    /** Gamma, with {@code shape} as its shape. */
    GAMMA,
    /** Log-normal, with {@code shape} as the sd of the log distance. */
    LOG_NORMAL,
    /** An animal keeps one centre. */
    NONE;

    /** Whether the distribution has a {@code shape} parameter. */
    public boolean shaped() {
        return this == GAMMA || this == LOG_NORMAL;
    }

    double draw(double shape, RandomStream random) {
        return switch (this) {
            case EXPONENTIAL -> -Elementary.log(random.uniform());
            case GAMMA -> random.gamma(shape) / shape;
            case LOG_NORMAL -> Elementary.exp(shape * (random.normal() - shape / 2));
            case NONE -> 0;
        };
    }

    /** The part of the log density that depends on the shape alone. */
    double normaliser(double shape) {
        return this == GAMMA
                ? shape * Elementary.log(shape) - Gamma.logGamma(shape)
                : this == LOG_NORMAL ? -Elementary.log(shape * Math.sqrt(2 * Math.PI)) : 0;
    }

    /** The derivative of {@link #normaliser} by log shape. */
    double normaliserSlope(double shape) {
        return this == GAMMA ? shape * (Elementary.log(shape) + 1 - Gamma.digamma(shape)) : this == LOG_NORMAL ? -1 : 0;
    }

    /** The rest of the log density, on the plane, of a step whose length r has this square: that of r, less log 2πr. */
    double logDensity(double square, double shape) {
        double log = 0.5 * Elementary.log(square);
        if (this == LOG_NORMAL) {
            double score = log / shape + shape / 2;
            return -0.5 * score * score - 2 * log;
        }
        return (shape - 2) * log - shape * Math.sqrt(square);
    }

    /** The derivative of {@link #logDensity} by log r. */
    double byLength(double r, double shape) {
        return (this == LOG_NORMAL ? -Elementary.log(r) / (shape * shape) - 0.5 : shape * (1 - r)) - 2;
    }

    /** The derivative of {@link #logDensity} by log shape. */
    double byShape(double r, double shape) {
        double log = Elementary.log(r);
        return this == LOG_NORMAL ? log * log / (shape * shape) - shape * shape / 4 : shape * (log - r);
    }
}
