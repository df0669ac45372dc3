package murre.family;

import java.util.Arrays;
import java.util.stream.IntStream;
import murre.data.History;
import murre.math.Doubles;
import murre.model.Model;

/** The families of populations by sums over every path, with no recursion. Each takes an animal's natural values, by predictor and slot. */
final class NaivePopulations {
    static final int[] STARTS = {0, 2, 3, 5, 6};

    private NaivePopulations() {}

    private static double seen(History history, int t, double capture) {
        char symbol = history.released() || t <= history.last() ? history.code().charAt(t) : '.';
        return symbol == '1' ? capture : symbol == '0' ? 1 - capture : 1;
    }

    /** The product over some visits, for an animal that is present. {@code capture} has one slot for each visit, or two. */
    static double visits(History history, int from, int to, double[] capture) {
        int width = capture.length / history.code().length();
        double product = 1;
        for (int t = from; t < to; t++) {
            product *= seen(
                    history,
                    t,
                    capture[
                            t * width
                                    + (width == 2
                                                    && history.code()
                                                            .substring(from, t)
                                                            .contains("1")
                                            ? 1
                                            : 0)]);
        }
        return product;
    }

    static History neverSeen(History history) {
        return new History(history.code().replace('1', '0'), true, 0, 0);
    }

    static double caughtIn(History history, int from, int to, double[] capture) {
        return 1 - visits(neverSeen(history), from, to, capture);
    }

    static int firstSession(History history) {
        return (int) Arrays.stream(STARTS)
                        .filter(start -> start <= history.first())
                        .count()
                - 1;
    }

    /** From a session on, for an animal that is present there (0), away (1) or dead (2). */
    static double robust(History history, double[][] values, int session, int state) {
        double own = visits(
                history, STARTS[session], STARTS[session + 1], state == 0 ? values[1] : new double[values[1].length]);
        if (session == STARTS.length - 2) {
            return own;
        }
        double survival = state == 2 ? 0 : values[0][session];
        double away =
                values.length == 2 ? 0 : state == 1 && values.length == 4 ? values[3][session - 1] : values[2][session];
        double[] next = {survival * (1 - away), survival * away, 1 - survival};
        return own
                * IntStream.range(0, 3)
                        .filter(to -> next[to] > 0)
                        .mapToDouble(to -> next[to] * robust(history, values, session + 1, to))
                        .sum();
    }

    /** The share that enters at each occasion. */
    static double[] shares(Model model, double[][] values) {
        String name = model.family().predictorNames().get(2);
        double[] weights = new double[values[1].length];
        weights[0] = 1;
        double size = 1;
        for (int t = 0; t < weights.length - 1; t++) {
            double length = model.schema().occasions().between(t, t + 1);
            double growth =
                    Math.pow(values[2][t] + (name.equals("f") ? Math.pow(values[0][t], 1 / length) : 0), length);
            weights[t + 1] = name.equals("entry") ? values[2][t] : size * (growth - values[0][t]);
            size *= growth;
        }
        double total = Arrays.stream(weights).sum();
        return Doubles.map(weights, weight -> weight / total);
    }

    static double surviving(double[][] values, int from, int to) {
        return Arrays.stream(values[0], from, to).reduce(1, (a, b) -> a * b);
    }

    /** The sum over the first and the last occasion at which the animal is alive. */
    static double open(History history, double[] shares, double[][] values) {
        double total = 0;
        for (int first = 0; first < shares.length; first++) {
            for (int last = first; last < shares.length; last++) {
                double path = shares[first]
                        * surviving(values, first, last)
                        * (last == shares.length - 1 ? 1 : 1 - values[0][last]);
                for (int t = 0; t < shares.length; t++) {
                    path *= seen(history, t, t >= first && t <= last ? values[1][t] : 0);
                }
                total += path;
            }
        }
        return total;
    }

    static double numerator(Model model, History history, double[][] values) {
        return switch (model.family().name()) {
            case "closed" -> visits(history, 0, history.code().length(), values[0]);
            case "robust" -> robust(history, values, firstSession(history), 0);
            default -> open(history, shares(model, values), values);
        };
    }

    /** p*, which under the robust design is that of a session. */
    static double caught(Model model, History history, double[][] values, int session) {
        return switch (model.family().name()) {
            case "closed" -> caughtIn(history, 0, history.code().length(), values[0]);
            case "robust" -> caughtIn(history, STARTS[session], STARTS[session + 1], values[1]);
            default -> 1 - open(neverSeen(history), shares(model, values), values);
        };
    }
}
