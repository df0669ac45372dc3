package murre.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import murre.data.Words;

/** The one rule for whether two names are the same: of rings, animals, sites, detectors, sessions or levels. */
public final class Identity {
    private static final Pattern WHOLE_WITH_POINT = Pattern.compile("(?<=^[-+]?\\d{1,30})\\.0+$");

    /** A blank between two digits tells "1 11" from "11 1". */
    private static final Pattern BLANKS = Pattern.compile("(?<!\\d)\\s++|\\s++(?!\\d)");

    /** What stands between the parts of a name, or after its end. */
    private static final Pattern JOINTS =
            Pattern.compile("(?<=[\\p{L}\\d])[-_/ ]++(?=[\\p{L}\\d])|(?<!\\d)\\.|[.,;]++$");

    private static final Pattern UNKNOWN =
            Pattern.compile("[-?*]+|unk|unkn|unknown|undet|undetermined|indet|notknown|missing");
    private static final Pattern UNMARKED = Pattern.compile(
            ".*\\?.*|un(?:marked|ringed|banded|tagged|identified|read)|no(?:ring|band|tag|id|ne)|x{3,}|0{3,}");

    private Identity() {}

    /** Equal for names that are surely the same. They differ only in letter case and blanks, or as 2 and 2.0 do. */
    public static String key(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return isPlain(name)
                ? lower
                : WHOLE_WITH_POINT
                        .matcher(BLANKS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFKC))
                                .replaceAll("")
                                .replaceAll("\\s+", " "))
                        .replaceFirst("");
    }

    /** The same for rings, in which dots and all blanks are padding. */
    public static String ring(String name) {
        if (isCapitalsAndDigits(name)) {
            return name;
        }
        String bare = name.replace(" ", "");
        return (isPlain(bare) ? bare : key(bare).replace(".", "")).toUpperCase(Locale.ROOT);
    }

    /** Whether some bytes are capitals and digits, with a number and no leading zero. Such a ring is its own {@link #ring} and {@link #likeness}. */
    public static boolean isPlainRing(byte[] name, int from, int to) {
        boolean numbered = false;
        boolean inNumber = false;
        for (int at = from; at < to; at++) {
            byte symbol = name[at];
            inNumber = symbol <= '9' && symbol >= (inNumber ? '0' : '1');
            if (!inNumber && (symbol < 'A' || symbol > 'Z')) {
                return false;
            }
            numbered |= inNumber;
        }
        return numbered;
    }

    /** Equal for values that match in a filter, where any spelling of a number will do. */
    public static String value(String text) {
        double number = Words.parse(text);
        if (Double.isNaN(number)) {
            return key(text);
        }
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? Long.toString((long) number)
                : Double.toString(number);
    }

    /** Equal for keys that are probably the same: they differ by leading zeros, hyphens or a full stop. */
    public static String likeness(String key) {
        String joined = isCapitalsAndDigits(key)
                ? key
                : isPlain(key) ? key.replace("-", "") : JOINTS.matcher(key).replaceAll("");
        if (!hasLeadingZero(joined)) {
            return joined;
        }
        StringBuilder kept = new StringBuilder(joined.length());
        boolean inNumber = false;
        for (int i = 0; i < joined.length(); i++) {
            char symbol = joined.charAt(i);
            if (inNumber || symbol != '0' || i + 1 == joined.length() || !Character.isDigit(joined.charAt(i + 1))) {
                kept.append(symbol);
                inNumber = Character.isDigit(symbol) || symbol == '.';
            }
        }
        return kept.length() == joined.length() ? joined : kept.toString();
    }

    private static boolean hasLeadingZero(String name) {
        char before = ' ';
        for (int i = 0; i < name.length(); before = name.charAt(i++)) {
            if (name.charAt(i) == '0' && (before < '0' || before > '9')) {
                return true;
            }
        }
        return false;
    }

    /** Whether two keys of one {@link #likeness} may be a slip. "1-11" and "11-1" are not. */
    public static boolean alike(String one, String other) {
        List<List<String>> parts = Stream.of(one, other)
                .map(key -> JOINTS.splitAsStream(key).map(Identity::likeness).toList())
                .toList();
        return parts.get(0).size() != parts.get(1).size() || parts.get(0).equals(parts.get(1));
    }

    /** Whether a level probably stands for one that is not known. */
    public static boolean unknownLevel(String level) {
        return UNKNOWN.matcher(key(level)).matches();
    }

    /** Whether the name of an animal or a site probably stands for one that is not known. */
    public static boolean placeholder(String name) {
        // Nearly all real names have a digit above 0, and then need no pattern.
        for (int i = name.indexOf('?') < 0 ? name.length() - 1 : -1; i >= 0; i--) {
            if (name.charAt(i) > '0' && name.charAt(i) <= '9') {
                return false;
            }
        }
        return unknownLevel(name)
                || UNMARKED.matcher(key(name).replaceAll("[-_]", "")).matches();
    }

    /** Whether a name is written as most rings are. */
    private static boolean isCapitalsAndDigits(String name) {
        for (int i = 0; i < name.length(); i++) {
            char symbol = name.charAt(i);
            if (symbol < '0' || symbol > 'Z' || (symbol > '9' && symbol < 'A')) {
                return false;
            }
        }
        return true;
    }

    /** Whether a name has only ASCII's letters and digits, and single hyphens between them. Most have, and need no pattern. */
    private static boolean isPlain(String name) {
        for (int i = 0; i < name.length(); i++) {
            char symbol = name.charAt(i);
            boolean joint = symbol == '-' && i > 0 && i + 1 < name.length() && name.charAt(i - 1) != '-';
            if (!joint && (symbol > 'z' || !Character.isLetterOrDigit(symbol))) {
                return false;
            }
        }
        return true;
    }
}
