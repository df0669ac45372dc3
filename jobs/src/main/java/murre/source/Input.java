package murre.source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import murre.data.Origin;
import murre.table.ReadingLog;

/** The lines of the files, the workbook or the table that an analysis names. */
public interface Input {
    Origin origin();

    /** How the lines are stored, such as "UTF-8". */
    String encoding();

    /** The first lines of one file. */
    List<String> sample(int file);

    /** All of one file, for the formats whose records may span lines. */
    String whole(int file);

    /** Every line of every file, after the given number at the top of each. */
    Lines lines(long[] skipped);

    /** Tells how the lines were made, where they are not a file's own. */
    default void explain(ReadingLog log) {}

    /** The same input, whose lines are fetched once however many analyses read them. */
    default Input kept() {
        return new Kept(origin(), encoding(), this, new HashMap<>());
    }

    /** An input with the lines that have been fetched, by how many were skipped. */
    record Kept(Origin origin, String encoding, Input files, Map<String, Lines> fetched) implements Input {
        @Override
        public List<String> sample(int file) {
            return files.sample(file);
        }

        @Override
        public void explain(ReadingLog log) {
            files.explain(log);
        }

        @Override
        public String whole(int file) {
            return files.whole(file);
        }

        @Override
        public Lines lines(long[] skipped) {
            return fetched.computeIfAbsent(
                    Arrays.toString(skipped), key -> files.lines(skipped).kept());
        }
    }
}
