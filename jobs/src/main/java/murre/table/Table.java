package murre.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.math.Indices;

/**
 * The header of a table, and the rules by which its lines are split.
 *
 * @param line the number of the header's line, from 1; 0 if the file has none
 * @param rowNames whether each row starts with one more field than the header, as R writes them
 */
public record Table(Fields fields, List<String> names, long line, boolean rowNames) implements Serializable {
    /** How many lines from the top of a file are enough to work out its layout. */
    public static final int SAMPLE_LINES = 200;

    public static final int MOST_TITLE_LINES = 20;

    /** The first line that passes a test as a header, under the separator that gives it the most fields. */
    public static Optional<Table> find(
            List<String> lines, String source, Predicate<Table> test, Consumer<String> notes) {
        Optional<Table> found = first(lines, 0, source, test);
        // A title such as "Dippers from 1990 to 2005" passes for a header of years between blanks.
        if (found.isPresent()
                && found.get().fields.blanks()
                && found.get().numbers().findAny().isPresent()) {
            Table doubtful = found.get();
            Predicate<Table> sure =
                    table -> !table.fields.blanks() || table.numbers().allMatch(year -> year >= 1800 && year < 2200);
            int below = (int) doubtful.line;
            found = first(lines, below, source, sure.and(test))
                    .filter(later -> doubtful.sample(lines.subList(below, (int) later.line - 1))
                            .isEmpty())
                    .or(() -> Optional.of(doubtful));
        }
        found.ifPresent(table -> table.requireNoRowAbove(lines, source));
        found.filter(table -> lines.subList(0, (int) table.line - 1).stream()
                        .anyMatch(line -> line.chars().anyMatch(Character::isLetterOrDigit)))
                .ifPresent(table -> notes.accept(source + ": the header is on line " + table.line
                        + ", and what stands above it was taken for a title."));
        return found;
    }

    private static Optional<Table> first(List<String> lines, int from, String source, Predicate<Table> test) {
        List<Fields> splitters = Fields.SEPARATORS
                .chars()
                .mapToObj(separator -> new Fields((char) separator))
                .toList();
        for (int i = from; i < Math.min(lines.size(), MOST_TITLE_LINES); i++) {
            int index = i;
            // Blanks separate fields only in a line without any other separator, since names may hold blanks; and
            // never in a comment.
            String line = lines.get(i).strip();
            boolean marked = line.startsWith("#")
                    || line.chars().anyMatch(symbol -> symbol != ' ' && Fields.SEPARATORS.indexOf(symbol) >= 0);
            Optional<Table> table = splitters.stream()
                    .limit(splitters.size() - (marked ? 1 : 0))
                    .map(fields -> at(lines, index, fields, source))
                    .max(Comparator.comparingInt(candidate -> candidate.names.size()))
                    .filter(candidate -> !candidate.names.isEmpty() && test.test(candidate) && !candidate.isRow(lines));
            if (table.isPresent()) {
                return table;
            }
        }
        return Optional.empty();
    }

    /** Whether this header is in truth a row of data, because it is written like a line above it or like the next. */
    private boolean isRow(List<String> lines) {
        List<String> own = shape(names);
        boolean named = names.stream().anyMatch(name -> name.matches("(?s).*\\p{L}.*\\d.*"));
        double[] numbers = numbers().toArray();
        boolean years = numbers.length > 1
                && Arrays.stream(numbers)
                                .filter(year -> year >= 1800 && year < 2200)
                                .distinct()
                                .count()
                        == numbers.length;
        // A title is short. A line as wide as this one is the true header, or another row.
        boolean belowFull = numbers.length > 0
                && !years
                && sample(lines.subList(0, (int) line - 1)).stream()
                        .anyMatch(row -> row.stream().filter(String::isEmpty).count() <= (row.size() - 1) / 2);
        return belowFull
                || (named
                        && sample(lines.subList((int) line, lines.size())).stream()
                                .limit(1)
                                .anyMatch(row -> shape(row).equals(own)));
    }

    /** Refuses a row of data above the header, as sorting a sheet may leave it. It would pass for a title. */
    private void requireNoRowAbove(List<String> lines, String source) {
        if (line < 2) {
            return;
        }
        Set<List<String>> below = sample(lines.subList((int) line, lines.size())).stream()
                .map(Table::shape)
                .collect(Collectors.toSet());
        for (int i = 0; i < line - 1 && names.size() > 1; i++) {
            if (sample(lines.subList(i, i + 1)).stream()
                    .map(Table::shape)
                    .anyMatch(row -> below.contains(row)
                            && !row.contains("")
                            && row.stream().anyMatch(field -> field.contains("0")))) {
                throw new InputException(source + " line " + (i + 1)
                        + ": this looks like a row of data, but the header is below it, on line " + line
                        + ". Move the header to the top.");
            }
        }
    }

    /** Fields with a 0 for each number and an A for each word. */
    private static List<String> shape(List<String> fields) {
        return fields.stream()
                .map(field -> field.replaceAll("\\d+(?:\\.\\d+)?", "0").replaceAll("\\p{L}[\\p{L} ]*", "A"))
                .toList();
    }

    /** The same table, in which some more values mean missing. */
    public Table withMissing(List<String> values) {
        return new Table(fields.withMissing(values), names, line, rowNames);
    }

    private DoubleStream numbers() {
        return names.stream().mapToDouble(Words::parse).filter(Double::isFinite);
    }

    private static Table at(List<String> lines, int index, Fields fields, String source) {
        List<String> names =
                new ArrayList<>(new LocatedText(lines.get(index), source + " line " + (index + 1)).read(fields::split));
        int written = names.size();
        while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        List<String> next = List.of();
        for (int i = index + 1; next.isEmpty() && i < Math.min(lines.size(), SAMPLE_LINES); i++) {
            next = new LocatedText(lines.get(i), source + " line " + (i + 1)).read(fields::split);
        }
        return new Table(
                fields,
                names,
                index + 1,
                next.size() == written + 1 && !next.get(written).isEmpty() && written > 1);
    }

    /** A row's fields, one for each name, or none for an empty line. */
    public List<String> row(String text) {
        List<String> row = fields.split(text);
        row = rowNames && !row.isEmpty() ? row.subList(1, row.size()) : row;
        int filled = row.size();
        while (filled > names.size() && row.get(filled - 1).isEmpty()) {
            filled--;
        }
        if (!row.isEmpty() && filled != names.size()) {
            throw new InputException("the row has " + filled + (filled == 1 ? " field" : " fields")
                    + ", but the header has " + names.size()
                    + ". Look for a missing or extra separator, or a quote that is not closed.");
        }
        return row;
    }

    /** A row's values, one for each name, or none for an empty line. */
    public List<String> values(String text) {
        List<String> row = row(text);
        List<String> values = new ArrayList<>(names.size());
        for (int i = 0; i < Math.min(row.size(), names.size()); i++) {
            values.add(fields.value(row.get(i)));
        }
        return values;
    }

    /** The values of those among some lines that are sound rows. */
    public List<List<String>> sample(List<String> lines) {
        return lines.stream()
                .flatMap(text -> {
                    try {
                        return Stream.of(values(text));
                    } catch (InputException leftToTheParser) {
                        return Stream.of();
                    }
                })
                .filter(row -> !row.isEmpty())
                .toList();
    }

    /** The positions of the columns whose names start so, in any letter case. */
    public int[] starting(String start) {
        return Indices.which(names.size(), i -> names.get(i).regionMatches(true, 0, start, 0, start.length()));
    }

    /** Whether another file's header would serve as this one. */
    public boolean sameAs(Table other) {
        return fields.description().equals(other.fields.description())
                && rowNames == other.rowNames
                && String.join("\n", names).equalsIgnoreCase(String.join("\n", other.names));
    }

    /** The position of the column that a key names. */
    public static int required(String key, String name, List<String> names, String source) {
        if (position(names, name) < 0) {
            throw new InputException(key + " names " + Words.quote(name) + ", which is not a column of " + source + ". "
                    + Words.suggest(
                            name, names.stream().filter(own -> !own.isEmpty()).toList()));
        }
        return position(names, name);
    }

    /** The position of the first of some columns that is there, or −1. Blanks, dots, hyphens and underscores in a name do not matter. */
    public static int position(List<String> names, List<String> candidates) {
        UnaryOperator<String> plain = name -> name.replaceAll("[\\s._-]", "");
        List<String> plainNames = names.stream().map(plain).toList();
        for (String candidate : candidates) {
            int found = position(names, candidate);
            found = found >= 0 ? found : position(plainNames, plain.apply(candidate));
            if (found >= 0) {
                return found;
            }
        }
        return -1;
    }

    /** The position of a column by its exact name, else by its name in any case; or −1. */
    public static int position(List<String> names, String name) {
        int[] found = Indices.which(names.size(), i -> names.get(i).equals(name));
        if (found.length == 0) {
            found = Indices.which(names.size(), i -> names.get(i).equalsIgnoreCase(name));
        }
        if (found.length > 1) {
            throw new InputException("two columns are named " + Words.quote(name) + ". Rename one.");
        }
        return found.length == 0 ? -1 : found[0];
    }
}
