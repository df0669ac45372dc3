package murre.source;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import murre.data.Origin;

/** The lines of the files, the workbook or the table that an analysis names. Only this package can read them. */
public abstract class Input {
    Input() {}

    public abstract Origin origin();

    /** How they are stored, such as "UTF-8". */
    public abstract String encoding();

    /** The first lines of one file. */
    public abstract List<String> sample(int file);

    /** All of one file, for the formats whose records may span lines. */
    public abstract String whole(int file);

    /** Every line of every file, after the given number at the top of each. */
    public abstract Lines lines(long[] skipped);

    /** The same input, whose lines are fetched once however many analyses read them. */
    public Input kept() {
        Map<String, Lines> fetched = new HashMap<>();
        return with(skipped -> fetched.computeIfAbsent(
                Arrays.toString(skipped), key -> lines(skipped).kept()));
    }

    /** The same files, with other lines below their headers. */
    public Input with(Function<long[], Lines> others) {
        Input files = this;
        return new Input() {
            @Override
            public Origin origin() {
                return files.origin();
            }

            @Override
            public String encoding() {
                return files.encoding();
            }

            @Override
            public List<String> sample(int file) {
                return files.sample(file);
            }

            @Override
            public String whole(int file) {
                return files.whole(file);
            }

            @Override
            public Lines lines(long[] skipped) {
                return others.apply(skipped);
            }
        };
    }
}
