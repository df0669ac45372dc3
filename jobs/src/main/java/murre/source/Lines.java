package murre.source;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.table.Identity;

/** Numbered lines of text, on the driver or on the cluster. */
public interface Lines {
    /** The most groups into which lines are split, and the most lines whose group cannot be read. */
    int MOST_GROUPS = 10_000;

    /**
     * One line.
     *
     * @param legacy whether it was not UTF-8, and was read as Windows-1252 for want of {@code data.encoding}
     */
    record Line(long number, String text, boolean legacy) {
        List<ParsedRow> parse(Rows.Parser parser) {
            List<ParsedRow> rows = Rows.read(parser, text, number);
            if (legacy) {
                rows.add(Tally.note(
                        "%s lines are not UTF-8, so they were read as Windows-1252. data.encoding names another.",
                        number));
            }
            if (text.indexOf('\n') >= 0) {
                rows.add(Tally.note("%s rows have line breaks within quotes, which were read as blanks.", number));
            }
            return rows;
        }
    }

    /**
     * Where a line belongs.
     *
     * @param unit the bird whose lines stay together, or empty if the line stands alone
     * @param level its value in the column that names the groups
     */
    record Tag(String unit, String level) {
        /** For a line that cannot be read. No field holds a line feed. */
        static final Tag UNKNOWN = new Tag("", "\n");

        /** The groups of a unit: all that its lines name, or else that of the missing value. */
        static Collection<String> groups(Stream<String> levels) {
            Map<String, String> named = new TreeMap<>();
            levels.filter(level -> !level.isEmpty())
                    .sorted()
                    .forEach(level -> named.putIfAbsent(Identity.value(level), level));
            return named.isEmpty() ? List.of("NA") : named.values();
        }
    }

    /** Finds the unit and the group of a line, unless the line is empty. */
    @FunctionalInterface
    interface Tagger extends Serializable {
        Optional<Tag> read(String text);

        default Optional<Tag> tag(String text) {
            try {
                return read(text);
            } catch (InputException leftToTheParser) {
                return Optional.of(Tag.UNKNOWN);
            }
        }
    }

    Rows parse(Rows.Parser parser);

    /** These lines, and then some more. */
    Lines and(List<Line> more);

    /** The same lines, which are not fetched from their source again. */
    Lines kept();

    /** The lines of each group, by one of its spellings. A line that cannot be read may belong to any, and so goes to all. */
    Map<String, Supplier<Lines>> split(Tagger tagger);

    static void requireFew(int groups, int unknown) {
        if (Math.max(groups, unknown) > MOST_GROUPS) {
            throw new InputException("the data have more than " + Words.count(MOST_GROUPS)
                    + (groups > MOST_GROUPS ? " groups" : " rows whose group cannot be read")
                    + ", which is the limit for --by.");
        }
    }
}
