package murre.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import murre.data.History;
import murre.math.Doubles;
import murre.math.Kernels;
import org.apache.commons.math3.util.MathArrays;

/**
 * The m-array of a group of animals, in two parts, and the tests of the time-dependent Cormack-Jolly-Seber model that follow from
 * it (Burnham et al. 1987; Pradel 1993).
 *
 * @param newlyMarked animals released at their first capture, by its occasion and that of their next; the last column is for never
 * @param previouslyMarked the same for those that had been caught before
 */
public record Recaptures(double[][] newlyMarked, double[][] previouslyMarked) implements Serializable {
    /** The components of the test. */
    public enum Test {
        /** Are newly marked animals seen again as often as known ones? */
        SEEN_AGAIN("3.SR"),
        /** Are the newly marked animals that are seen again seen as soon as the known ones? */
        SEEN_AS_SOON("3.Sm"),
        /** Of the animals known to be alive, are those just caught as likely to be caught next time as those just missed? */
        NEXT_TIME("2.CT"),
        /** Of those missed next time, are the animals just caught recaptured as soon as those just missed? */
        LATER("2.CL");

        private final String label;

        Test(String label) {
            this.label = label;
        }

        /** Its name in U-CARE. */
        public String label() {
            return label;
        }
    }

    /**
     * One component, summed over the occasions.
     *
     * @param excess for 3.SR, the new animals never seen again beyond those expected; for 2.CT, the animals just caught that were
     *     caught next time, likewise
     */
    public record TestStatistic(ChiSquared test, double excess) {
        /** The statistic for two occasions or groups together. */
        public TestStatistic plus(TestStatistic other) {
            return new TestStatistic(test.plus(other.test), excess + other.excess);
        }
    }

    /** An m-array without animals. */
    public static Recaptures empty(int occasions) {
        return new Recaptures(new double[occasions][occasions + 1], new double[occasions][occasions + 1]);
    }

    /**
     * Adds {@code count} animals with one history. Their history has {@code width} characters for each occasion, the first
     * of them for a live capture.
     */
    public void add(History history, int width, double count) {
        int before = -1;
        double[][] part = newlyMarked;
        for (int t = 0; t < newlyMarked.length; t++) {
            if (history.code().charAt(t * width) > '0') {
                if (before >= 0) {
                    part[before][t] += count;
                    part = previouslyMarked;
                }
                before = t;
            }
        }
        if (before >= 0 && history.released()) {
            part[before][newlyMarked.length] += count;
        }
    }

    /** The m-array of two groups together. */
    public Recaptures plus(Recaptures more) {
        return new Recaptures(sum(newlyMarked, more.newlyMarked), sum(previouslyMarked, more.previouslyMarked));
    }

    private static double[][] sum(double[][] a, double[][] b) {
        return Doubles.rows(a.length, i -> MathArrays.ebeAdd(a[i], b[i]));
    }

    /** All releases, by their occasion and that of the next capture; the last column is for never. */
    public double[][] array() {
        return sum(newlyMarked, previouslyMarked);
    }

    /** Works out one component. An occasion without any capture is passed over. */
    public TestStatistic test(Test test) {
        double[][] all = array();
        int occasions = all.length;
        double[] missed = new double[occasions + 1];
        TestStatistic total = new TestStatistic(ChiSquared.NONE, 0);
        for (int t = 1; t < occasions - 1; t++) {
            Kernels.BEST.addScaled(1, all[t - 1], missed, occasions);
            double[] caught = all[t];
            int next = IntStream.range(t + 1, occasions)
                    .filter(j -> Arrays.stream(all).anyMatch(row -> row[j] > 0))
                    .findFirst()
                    .orElse(occasions - 1);
            int from = t + 1;
            UnaryOperator<double[]> columns = switch (test) {
                case SEEN_AGAIN -> row -> new double[] {row[occasions], sum(row, from, occasions)};
                case SEEN_AS_SOON -> row -> Arrays.copyOfRange(row, from, occasions);
                case NEXT_TIME -> row -> new double[] {row[next], sum(row, next + 1, occasions)};
                case LATER -> row -> Arrays.copyOfRange(row, next + 1, occasions);
            };
            boolean byMarking = test == Test.SEEN_AGAIN || test == Test.SEEN_AS_SOON;
            total = total.plus(table(
                    columns.apply(byMarking ? newlyMarked[t] : caught),
                    columns.apply(byMarking ? previouslyMarked[t] : missed)));
        }
        return total;
    }

    private static double sum(double[] row, int from, int to) {
        return Arrays.stream(row, from, to).sum();
    }

    private static TestStatistic table(double[] upper, double[] lower) {
        ChiSquared test = ChiSquared.of(upper, lower);
        double row = Arrays.stream(upper).sum();
        double total = row + Arrays.stream(lower).sum();
        double excess = test.degrees() == 0 ? 0 : upper[0] - row * (upper[0] + lower[0]) / total;
        // R2ucare adds up its tables to three decimals, and users compare the last digit.
        return new TestStatistic(new ChiSquared(Math.rint(1000 * test.statistic()) / 1000, test.degrees()), excess);
    }
}
