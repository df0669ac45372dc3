package murre.table;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import murre.data.Origin;
import murre.data.Words;
import murre.inference.Finding;

/** The ways in which the values of one column are written. It joins those that are surely the same, and warns of those that may be. */
public final class Spellings implements Serializable {
    /** Among more levels than this, "U" is probably a letter like any other. */
    private static final int FEW_LEVELS = 5;

    /** A value in no more rows than this may be a slip for one that is many times as common. */
    private static final int RARE = 2;

    private static final int COMMON = 10;
    private static final int SHORTEST_WORD = 4;
    private static final int MOST_COMPARED = 500;

    private final Map<String, Use> uses = new HashMap<>();

    /** How often a spelling stands, and its first line. */
    private record Use(double count, long line) implements Serializable {
        Use and(Use more) {
            return new Use(count + more.count, Math.min(line, more.line));
        }
    }

    public void add(String value, double count, long line) {
        if (!value.isEmpty()) {
            uses.merge(value, new Use(count, line), Use::and);
        }
    }

    public Spellings and(Spellings more) {
        Spellings both = new Spellings();
        Stream.of(this, more).forEach(own -> own.uses.forEach((value, use) -> both.uses.merge(value, use, Use::and)));
        return both;
    }

    /**
     * The spelling to use in place of each that is not to stand: a known one, else the commonest.
     *
     * @param known spellings from the analysis or from another file. Any that differ stay apart
     */
    public Map<String, String> join(String column, Collection<String> known, Origin origin, ReadingLog log) {
        Map<String, String> chosen = new HashMap<>();
        known.forEach(value -> chosen.putIfAbsent(Identity.key(value), value));
        Set<String> stated = new HashSet<>(known);
        Map<String, String> replacements = new LinkedHashMap<>();
        Comparator<String> commonest = Comparator.comparingDouble(value -> -use(value).count);
        for (String value : uses.keySet().stream()
                .sorted(commonest.thenComparing(Comparator.naturalOrder()))
                .toList()) {
            String same = chosen.computeIfAbsent(Identity.key(value), key -> value);
            if (!same.equals(value) && !stated.contains(value)) {
                replacements.put(value, same);
            }
        }
        if (!replacements.isEmpty()) {
            List<String> pairs = replacements.entrySet().stream()
                    .map(pair -> at(pair.getKey(), origin) + " as " + Words.quote(pair.getValue()))
                    .toList();
            log.add(Finding.note("Spellings of " + column + " were joined, by reading " + Words.list(pairs)
                    + ". If they differ, rename one, or list both under data.groups."));
        }
        replacements.forEach((value, same) -> uses.merge(same, requireNonNull(uses.remove(value)), Use::and));
        return replacements;
    }

    /** Warns of doubtful names of animals or sites, once they are joined. */
    public void reviewNames(String column, Origin origin, ReadingLog log) {
        warnOfLookalikes(column, origin, log);
        inOrder()
                .filter(Identity::placeholder)
                .findFirst()
                .ifPresent(name -> log.warn(placeholder(column, at(name, origin))));
    }

    /** Warns of doubtful levels of a factor, once they are joined. */
    public void reviewLevels(String column, Origin origin, ReadingLog log) {
        warnOfLookalikes(column, origin, log);
        inOrder()
                .filter(level ->
                        Identity.unknownLevel(level) || (level.equalsIgnoreCase("U") && uses.size() <= FEW_LEVELS))
                .findFirst()
                .ifPresent(
                        level -> log.warn(
                                column + " has the level " + at(level, origin)
                                        + ", which probably means unknown, but is fitted as a class of its own. If it is unknown, list it under data.missing. If it is a class, list the levels under data.groups."));
        List<String> words = uses.size() > MOST_COMPARED
                ? List.of()
                : inOrder().filter(level -> level.length() >= SHORTEST_WORD).toList();
        for (String rare : words.stream()
                .filter(word -> use(word).count <= RARE)
                .filter(word -> words.stream().noneMatch(other -> !other.equals(word) && alike(word, other)))
                .toList()) {
            words.stream()
                    .filter(word -> use(word).count >= COMMON && slipFor(rare, word))
                    .findFirst()
                    .ifPresent(word -> log.warn(lookalikes(column, at(word, origin) + " and " + at(rare, origin), "")));
        }
    }

    /** Whether a level is a word with one letter wrong, or with something else left in its cell. */
    private static boolean slipFor(String level, String word) {
        return word.matches("\\D+")
                && (level.matches("\\p{L}+") ? Words.distance(level, word) == 1 : level.contains(word));
    }

    private static boolean alike(String one, String other) {
        String key = Identity.key(one);
        String otherKey = Identity.key(other);
        return Identity.likeness(key).equals(Identity.likeness(otherKey)) && Identity.alike(key, otherKey);
    }

    private void warnOfLookalikes(String column, Origin origin, ReadingLog log) {
        Map<String, String> firsts = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        inOrder().forEachOrdered(value -> {
            String first = firsts.putIfAbsent(Identity.likeness(Identity.key(value)), value);
            if (first != null && alike(first, value)) {
                pairs.add(at(first, origin) + " and " + at(value, origin));
            }
        });
        if (!pairs.isEmpty()) {
            log.warn(lookalikes(column, pairs.get(0), Words.count(pairs.size())));
        }
    }

    /** The warning for a pair of values that were kept apart. {@code count} is the number of such pairs, or empty. */
    public static String lookalikes(String column, String pair, String count) {
        return column + " has " + pair
                + ", which look like one, but were fitted apart. If they are one, spell it one way."
                + (count.isEmpty() || count.equals("1") ? "" : " Pairs like this: " + count + ".");
    }

    /** The warning for a name such as "?". */
    public static String placeholder(String column, String example) {
        return column + " has " + example
                + ", which looks like a placeholder, but is taken as a name, so all rows with it count as one. If it is unknown, take those rows out.";
    }

    /** A value with its line, for a message. */
    public static String at(String value, Origin origin, long line) {
        return Words.quote(value) + " (" + origin.at(line) + ")";
    }

    private String at(String value, Origin origin) {
        return at(value, origin, use(value).line);
    }

    private Use use(String value) {
        return requireNonNull(uses.get(value));
    }

    private Stream<String> inOrder() {
        return uses.keySet().stream()
                .sorted(Comparator.comparingLong((String value) -> use(value).line)
                        .thenComparing(Comparator.naturalOrder()));
    }
}
