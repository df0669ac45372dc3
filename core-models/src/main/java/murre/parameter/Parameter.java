package murre.parameter;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One number that a model estimates.
 *
 * @param name such as {@code p.sex[female]}
 * @param natural its name on the natural scale, where it alone decides a probability or rate
 * @param start a value from which to search
 * @param columnScale the root mean square of what it multiplies, by which its size is judged
 */
public record Parameter(Name name, Role role, @Nullable Natural natural, double start, double columnScale)
        implements Serializable {
    /**
     * A name, and the stem by which all its levels go.
     *
     * @param stem the name without levels, such as {@code p.sex}
     */
    public record Name(String full, String stem) implements Serializable {
        /** A stem with one level. */
        public static Name of(String stem, String level) {
            return new Name(stem + "[" + level + "]", stem);
        }
    }

    /**
     * A parameter's name on the natural scale, with the link that leads there.
     *
     * @param reported whether the summary has a row for it
     */
    public record Natural(Name name, Link link, boolean reported) implements Serializable {}

    /** What part a parameter plays. */
    public sealed interface Role extends Serializable {}

    /** Any real number. */
    public record Coefficient() implements Role {}

    /**
     * A positive number, such as a standard deviation.
     *
     * @param knee samplers see it on a logarithmic scale below about this value, and on its own scale above
     */
    public record Scale(double knee) implements Role {}

    /** A number between 0 and 1. */
    public record Share() implements Role {}

    /** A correlation, from {@code least} to 1. */
    public record Correlation(double least) implements Role {}

    /** A value that the user fixed by a condition, on the scale of its link. It is neither estimated nor reported. */
    public record Stated() implements Role {}

    /** The 1 that multiplies an offset. It is neither estimated nor reported. */
    public record Offset() implements Role {}

    /** A number that follows from the others and the latent variables, such as N. Samplers fill it in. */
    public record Derived() implements Role {}

    /**
     * One level of a random effect: normal with mean zero.
     *
     * @param scale the number of the parameter that is its standard deviation, or that of a random walk's step
     */
    public record RandomEffectLevel(int scale, Dependence dependence) implements Role {}

    Bounds bounds() {
        if (role instanceof Scale scale) {
            return new Bounds(0, Double.POSITIVE_INFINITY, scale.knee);
        }
        if (role instanceof Correlation correlation) {
            return new Bounds(correlation.least, 1);
        }
        return role instanceof Share
                ? new Bounds(0, 1)
                : new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
}
