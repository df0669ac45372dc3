package murre.family.markov;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Options;
import murre.data.Words;

/** Reads the matrices of a hidden Markov model from an analysis, and collects the names in them. */
final class MatrixReader {
    private static final String REST = "rest";
    private static final int MOST_COLUMNS = 64;

    private final Options block;
    private final List<Name> names = new ArrayList<>();

    /**
     * A name and where it stands.
     *
     * @param part the key of its matrices
     * @param company the names in its row, itself included, sorted
     */
    record Name(String text, String part, List<String> company) implements Serializable {}

    MatrixReader(Options block) {
        this.block = block;
    }

    List<Name> names() {
        return List.copyOf(names);
    }

    /** The matrices under a key, whose product must have so many rows and columns. Each name's slot is its occasion. */
    List<Matrix> read(String key, int rows, int columns) {
        List<List<List<LocatedText>>> written = block.matrices(key);
        if (written.isEmpty()) {
            throw block.mistake(
                    key,
                    "is needed: " + (rows == 1 ? "a row" : "a matrix of " + rows + " rows") + " with " + columns
                            + " entries.");
        }
        List<Matrix> matrices = new ArrayList<>();
        for (int m = 0; m < written.size(); m++) {
            List<List<LocatedText>> matrix = written.get(m);
            String which = written.size() > 1 ? "matrix " + (m + 1) + " " : "";
            int height = m == 0 ? rows : matrices.get(m - 1).columns();
            if (matrix.size() != height) {
                throw block.mistake(
                        key,
                        which + "has " + matrix.size() + " rows, but needs " + height
                                + (m == 0 ? "." : ", the columns of the matrix before it."));
            }
            int width = m == written.size() - 1
                    ? columns
                    : Math.min(MOST_COLUMNS, matrix.get(0).size());
            List<Matrix.Row> parsed = new ArrayList<>();
            for (List<LocatedText> row : matrix) {
                String where = "hmm." + key + " " + which + (height > 1 ? "row " + (parsed.size() + 1) + " " : "");
                if (row.size() != width) {
                    throw new InputException(where + "has " + row.size() + " entries, but needs " + width + ".")
                            .at(row.get(0).where());
                }
                parsed.add(row(key, where, row));
            }
            matrices.add(new Matrix(parsed, width));
        }
        return matrices;
    }

    private Matrix.Row row(String key, String where, List<LocatedText> row) {
        List<String> texts = row.stream().map(LocatedText::text).toList();
        Function<String, InputException> mistake = cause -> row.get(0).mistake(where + texts + " " + cause);
        double[] numbers = texts.stream().mapToDouble(Words::parse).toArray();
        for (int column = 0; column < numbers.length; column++) {
            if (!(numbers[column] >= 0 && numbers[column] <= 1)
                    && !texts.get(column).matches("\\p{L}[\\p{L}\\p{N}_]{0,39}")) {
                throw mistake.apply("has " + Words.quote(texts.get(column))
                        + ". An entry is a number from 0 to 1, a name of letters and digits, or"
                        + " rest. For 1 - p write rest, and for a product write a list of matrices.");
            }
        }
        List<String> company = texts.stream()
                .filter(text -> Double.isNaN(Words.parse(text)) && !text.equals(REST))
                .sorted()
                .toList();
        double sum =
                Arrays.stream(numbers).filter(number -> !Double.isNaN(number)).sum();
        int rest = texts.indexOf(REST);
        if (rest != texts.lastIndexOf(REST)) {
            throw mistake.apply("has rest twice. Give one of them a name.");
        }
        if (sum > 1 + 1e-9 || (rest < 0 && (sum < 1 - 1e-9 || !company.isEmpty()))) {
            throw mistake.apply("cannot sum to 1" + (rest < 0 && sum < 1 ? ". Make one entry rest." : "."));
        }
        if (company.isEmpty()) {
            return Matrix.Row.constant(Arrays.stream(numbers)
                    .map(number -> Double.isNaN(number) ? Math.max(0, 1 - sum) : number)
                    .toArray());
        }
        if (sum > 0) {
            throw mistake.apply("has both names and numbers above 0. Split it over two matrices.");
        }
        List<Matrix.Entry> entries = new ArrayList<>();
        for (int column = 0; column < numbers.length; column++) {
            if (company.contains(texts.get(column))) {
                entries.add(new Matrix.Entry(column, number(new Name(texts.get(column), key, company), mistake), 1, 0));
            }
        }
        return Matrix.Row.of(entries, rest, company.size() > 1);
    }

    private int number(Name name, Function<String, InputException> mistake) {
        for (Name earlier : names) {
            if (earlier.text.equals(name.text) && !earlier.equals(name)) {
                throw mistake.apply("has " + name.text + ", which "
                        + (earlier.part.equals(name.part)
                                ? "stands with other names in another row, and so would have two values"
                                : "is also in hmm." + earlier.part)
                        + ". Give it another name here.");
            }
        }
        if (!names.contains(name)) {
            names.add(name);
        }
        return names.indexOf(name);
    }
}
