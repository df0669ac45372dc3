package murre.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import murre.data.History;
import murre.math.Kernels;

/**
 * The m-array of a group of animals, in two parts, and the tests of the time-dependent Cormack-Jolly-Seber model that follow from
 * it (Burnham et al. 1987; Pradel 1993).
 *
 * @param fresh animals released at their first capture, by its occasion and that of their next; the last column is for never
 * @param known the same for those that had been caught before
 */
public record Recaptures(double[][] fresh, double[][] known) implements Serializable {
    /** The components of the test. */
    public enum Test {
        /** Are newly marked animals seen again as often as known ones? */
        SEEN_AGAIN("3.SR"),
        /** If they are, is it as soon? */
        SEEN_AS_SOON("3.Sm"),
        /** Of the animals known to be alive, are those just caught as likely to be caught next time as those just missed? */
        NEXT_TIME("2.CT"),
        /** If they are not caught then, are they caught as soon after? */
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
        /** For two occasions or groups together. */
        public TestStatistic plus(TestStatistic other) {
            return new TestStatistic(test.plus(other.test), excess + other.excess);
        }
    }

    /** None yet. */
    public static Recaptures empty(int occasions) {
        return new Recaptures(new double[occasions][occasions + 1], new double[occasions][occasions + 1]);
    }

    /** Counts some animals. Their history has {@code width} characters for each occasion, the first of them for a live capture. */
    public void add(History history, int width, double count) {
        int before = -1;
        double[][] part = fresh;
        for (int t = 0; t < fresh.length; t++) {
            if (history.code().charAt(t * width) > '0') {
                if (before >= 0) {
                    part[before][t] += count;
                    part = known;
                }
                before = t;
            }
        }
        if (before >= 0 && history.released()) {
            part[before][fresh.length] += count;
        }
    }

    /** These and some more. */
    public Recaptures plus(Recaptures more) {
        return new Recaptures(sum(fresh, more.fresh), sum(known, more.known));
    }

    private static double[][] sum(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToObj(i -> IntStream.range(0, a[i].length)
                        .mapToDouble(j -> a[i][j] + b[i][j])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** All releases, by their occasion and that of the next capture; the last column is for never. */
    public double[][] array() {
        return sum(fresh, known);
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
                case SEEN_AGAIN ->
                    row -> new double[] {
                        row[occasions], Arrays.stream(row, from, occasions).sum()
                    };
                case SEEN_AS_SOON -> row -> Arrays.copyOfRange(row, from, occasions);
                case NEXT_TIME ->
                    row -> new double[] {
                        row[next], Arrays.stream(row, next + 1, occasions).sum()
                    };
                case LATER -> row -> Arrays.copyOfRange(row, next + 1, occasions);
            };
            boolean byMarking = test == Test.SEEN_AGAIN || test == Test.SEEN_AS_SOON;
            total = total.plus(
                    table(columns.apply(byMarking ? fresh[t] : caught), columns.apply(byMarking ? known[t] : missed)));
        }
        return total;
    }

    private static TestStatistic table(double[] upper, double[] lower) {
        ChiSquared test = ChiSquared.of(upper, lower);
        double row = Arrays.stream(upper).sum();
        // R2ucare adds up its tables to three decimals, and users compare the last digit.
        return new TestStatistic(
                new ChiSquared(Math.rint(1000 * test.statistic()) / 1000, test.degrees()),
                test.degrees() == 0
                        ? 0
                        : upper[0]
                                - row
                                        * (upper[0] + lower[0])
                                        / (row + Arrays.stream(lower).sum()));
    }
}
