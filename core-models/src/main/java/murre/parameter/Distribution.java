package murre.parameter;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.RandomStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A distribution as users write it, such as {@code normal(0, 2) T(0, 5)}.
 *
 * @param low the lower end of its support, truncation included
 * @param high the upper end
 */
public record Distribution(Kind kind, double[] arguments, double low, double high) implements Serializable {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int MOST_REJECTIONS = 100_000;
    private static final Pattern FORM =
            Pattern.compile("([a-z_-]+)\\s*(?:\\(([^()]*)\\))?\\s*(?:t\\s*\\(([^(),]*),([^(),]*)\\))?");

    /** The families of distributions. */
    public enum Kind {
        NORMAL("mean, sd", 1),
        STUDENT_T("df, location, scale", 2),
        LOGISTIC("location, scale", 1),
        UNIFORM("low, high", 2),
        BETA("a, b", 0),
        GAMMA("shape, rate", 0),
        EXPONENTIAL("rate", 0),
        HALF_NORMAL("sd", 0),
        FLAT("", 0);

        private final String signature;
        private final int firstPositive;

        Kind(String signature, int firstPositive) {
            this.signature = signature;
            this.firstPositive = firstPositive;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Reads a distribution, or throws {@link InputException}. */
    public static Distribution parse(String text) {
        Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!form.matches()) {
            throw new InputException(Words.quote(text) + " is not a distribution. Write one like \"normal(0, 2)\" or"
                    + " \"exponential(1) T(0, 5)\".");
        }
        List<String> words = Arrays.stream(Kind.values()).map(Kind::word).toList();
        if (!words.contains(form.group(1))) {
            throw new InputException(
                    "unknown distribution " + Words.quote(form.group(1)) + ". " + Words.suggest(form.group(1), words));
        }
        Kind kind = Kind.values()[words.indexOf(form.group(1))];
        double[] arguments = parts(form.group(2)).mapToDouble(Words::parse).toArray();
        if (arguments.length != parts(kind.signature).count()
                || Arrays.stream(arguments).anyMatch(Double::isNaN)) {
            throw new InputException(
                    Words.quote(text) + " should be " + kind.word() + "(" + kind.signature + "), with numbers.");
        }
        if (Arrays.stream(arguments).skip(kind.firstPositive).anyMatch(argument -> argument <= 0)
                || (kind == Kind.STUDENT_T && arguments[0] <= 0)) {
            throw new InputException(Words.quote(text) + " has a scale, rate or shape that is not above 0.");
        }
        Distribution whole = of(kind, arguments);
        double low = Math.max(whole.low, end(form.group(3), -INFINITY));
        double high = Math.min(whole.high, end(form.group(4), INFINITY));
        if (!(low < high)) {
            throw new InputException(
                    Words.quote(text) + " allows no value. Its limits must be numbers, the lower first.");
        }
        return new Distribution(kind, arguments, low, high);
    }

    /** A distribution on its whole support. */
    public static Distribution of(Kind kind, double... arguments) {
        return switch (kind) {
            case UNIFORM -> new Distribution(kind, arguments, arguments[0], arguments[1]);
            case BETA -> new Distribution(kind, arguments, 0, 1);
            case GAMMA, EXPONENTIAL, HALF_NORMAL -> new Distribution(kind, arguments, 0, INFINITY);
            default -> new Distribution(kind, arguments, -INFINITY, INFINITY);
        };
    }

    private static Stream<String> parts(@Nullable String list) {
        return list == null || list.isBlank()
                ? Stream.of()
                : Arrays.stream(list.split(",", -1)).map(String::strip);
    }

    private static double end(@Nullable String text, double open) {
        return text == null || text.isBlank() || text.strip().equals(open < 0 ? "-inf" : "inf")
                ? open
                : Words.parse(text.strip());
    }

    /** The log density inside the support, up to a constant. */
    public double logDensity(double x) {
        double[] a = arguments;
        return switch (kind) {
            case NORMAL -> -0.5 * square((x - a[0]) / a[1]);
            case STUDENT_T -> -0.5 * (a[0] + 1) * Elementary.log(1 + square((x - a[1]) / a[2]) / a[0]);
            case LOGISTIC -> Link.LOGIT.logSlope((x - a[0]) / a[1]);
            case UNIFORM, FLAT -> 0;
            case BETA -> (a[0] - 1) * Elementary.log(x) + (a[1] - 1) * Elementary.log(1 - x);
            case GAMMA -> (a[0] - 1) * Elementary.log(x) - a[1] * x;
            case EXPONENTIAL -> -a[0] * x;
            case HALF_NORMAL -> -0.5 * square(x / a[0]);
        };
    }

    /** The density, with its constant and its truncation. It is NaN for a flat distribution without limits. */
    public DoubleUnaryOperator density() {
        double[] a = arguments;
        if (kind == Kind.UNIFORM || kind == Kind.FLAT) {
            return x -> Double.isInfinite(high - low) ? Double.NaN : x >= low && x <= high ? 1 / (high - low) : 0;
        }
        RealDistribution whole = switch (kind) {
            case STUDENT_T -> new TDistribution(null, a[0]);
            case LOGISTIC -> new LogisticDistribution(null, a[0], a[1]);
            case BETA -> new BetaDistribution(null, a[0], a[1]);
            case GAMMA -> new GammaDistribution(null, a[0], 1 / a[1]);
            case EXPONENTIAL -> new GammaDistribution(null, 1, 1 / a[0]);
            default -> new NormalDistribution(null, kind == Kind.NORMAL ? a[0] : 0, a[a.length - 1]);
        };
        double location = kind == Kind.STUDENT_T ? a[1] : 0;
        double scale = kind == Kind.STUDENT_T ? a[2] : 1;
        double mass = (high == INFINITY ? 1 : whole.cumulativeProbability((high - location) / scale))
                - (low == -INFINITY ? 0 : whole.cumulativeProbability((low - location) / scale));
        return x -> x > low && x < high ? whole.density((x - location) / scale) / scale / mass : 0;
    }

    /** The distribution as users write it. */
    public String text() {
        Distribution whole = of(kind, arguments);
        Stream<String> numbers = Arrays.stream(arguments).mapToObj(x -> Words.rounded(x, 3));
        String name = kind.word() + (kind == Kind.FLAT ? "" : numbers.collect(Collectors.joining(", ", "(", ")")));
        String from = low == -INFINITY ? "" : Words.rounded(low, 3);
        String to = high == INFINITY ? "" : Words.rounded(high, 3);
        return low == whole.low && high == whole.high ? name : name + " T(" + from + ", " + to + ")";
    }

    /** The derivative of {@link #logDensity}. */
    public double slope(double x) {
        double[] a = arguments;
        return switch (kind) {
            case NORMAL -> (a[0] - x) / square(a[1]);
            case STUDENT_T -> (a[0] + 1) * (a[1] - x) / (a[0] * square(a[2]) + square(x - a[1]));
            case LOGISTIC -> Link.LOGIT.logSlopeDerivative((x - a[0]) / a[1]) / a[1];
            case UNIFORM, FLAT -> 0;
            case BETA -> (a[0] - 1) / Math.max(x, Kernels.TINY) - (a[1] - 1) / Math.max(1 - x, Kernels.TINY);
            case GAMMA -> (a[0] - 1) / Math.max(x, Kernels.TINY) - a[1];
            case EXPONENTIAL -> -a[0];
            case HALF_NORMAL -> -x / square(a[0]);
        };
    }

    public double draw(RandomStream random) {
        for (int attempt = 0; attempt < MOST_REJECTIONS; attempt++) {
            double x = drawUntruncated(random);
            if (x >= low && x <= high) {
                return x;
            }
        }
        throw new InputException(
                "cannot draw from " + kind.word() + ": it is flat, or its limits leave almost nothing of it.");
    }

    private double drawUntruncated(RandomStream random) {
        double[] a = arguments;
        return switch (kind) {
            case NORMAL -> a[0] + a[1] * random.normal();
            case STUDENT_T -> a[1] + a[2] * random.normal() / Math.sqrt(2 * random.gamma(a[0] / 2) / a[0]);
            case LOGISTIC -> a[0] + a[1] * Link.LOGIT.apply(random.uniform());
            case UNIFORM, FLAT -> low + (high - low) * random.uniform();
            case BETA -> 1 / (1 + random.gamma(a[1]) / random.gamma(a[0]));
            case GAMMA -> random.gamma(a[0]) / a[1];
            case EXPONENTIAL -> -Elementary.log(random.uniform()) / a[0];
            case HALF_NORMAL -> a[0] * Math.abs(random.normal());
        };
    }

    private static double square(double x) {
        return x * x;
    }
}
