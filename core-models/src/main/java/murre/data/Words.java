package murre.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Numbers, lists and suggestions as they appear in names and messages. */
public final class Words {
    /** Up to here a whole number and a power of ten are both exact, so their quotient is correctly rounded. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] TENS =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();
    private static final Pattern EXPONENT = Pattern.compile("[eE][-+]?\\d{1,3}");
    private static final int MOST_LISTED = 12;
    private static final int MOST_QUOTED = 60;

    private Words() {}

    /** The decimal number that the text spells, or NaN. Readers call it for every field, so plain numbers take no detour. */
    public static double parse(String text) {
        int at = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        long whole = 0;
        int digits = 0;
        int point = -1;
        for (; at < text.length(); at++) {
            char symbol = text.charAt(at);
            if (symbol >= '0' && symbol <= '9') {
                whole = 10 * whole + (symbol - '0');
                digits++;
            } else if (symbol == '.' && point < 0) {
                point = digits;
            } else {
                break;
            }
        }
        if (digits == 0
                || (at < text.length()
                        && !EXPONENT.matcher(text).region(at, text.length()).matches())) {
            return Double.NaN;
        }
        if (at == text.length() && digits <= EXACT_DIGITS) {
            return (text.charAt(0) == '-' ? -1.0 : 1.0) * (double) whole / TENS[point < 0 ? 0 : digits - point];
        }
        double value = Double.parseDouble(text);
        return Double.isInfinite(value) ? Double.NaN : value;
    }

    /** A number without needless zeros, as in a factor level. */
    public static String plain(double value) {
        return rounded(value, 15);
    }

    /** A number to some significant digits, without an exponent. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** The least of 1, 2 and 5 times a power of ten that is at least some positive size. */
    public static double roundStep(double least) {
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
        DoubleStream enough = DoubleStream.of(1, 2, 5).filter(factor -> factor * power >= least * (1 - 1e-9));
        return power * enough.findFirst().orElse(10);
    }

    /** A whole number with thousands separators. */
    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** A number rounded to a whole one, with thousands separators. */
    public static String count(double value) {
        return count(Math.round(value));
    }

    /** The user's text in quotes, cut short and without control characters. */
    public static String quote(String text) {
        String shown = text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cntrl}", "?") + '"';
    }

    /** The first few items, between commas. */
    public static String list(Collection<?> items) {
        String shown = items.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() > MOST_LISTED ? shown + " and " + count(items.size() - MOST_LISTED) + " more" : shown;
    }

    /** A sentence that offers the nearest known word, or lists them where none is near. */
    public static String suggest(String word, Collection<String> known) {
        return known.stream()
                .min(Comparator.comparingInt(candidate -> distance(word, candidate)))
                .filter(nearest -> distance(word, nearest)
                        <= (word.length() < 4 ? word.length() / 2 : Math.max(2, word.length() / 3)))
                .map(nearest -> "Did you mean " + quote(nearest) + "?")
                .orElse(known.isEmpty() ? "There is none to choose from." : "The choices are " + list(known) + ".");
    }

    /** Levenshtein's distance, ignoring case. */
    public static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                int replaced = diagonal + (from.regionMatches(true, i, to, j, 1) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[to.length()];
    }

    /** A number with so many decimals. */
    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
