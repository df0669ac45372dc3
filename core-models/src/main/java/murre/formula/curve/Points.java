package murre.formula.curve;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The distinct values of one or two variables, rising.
 *
 * @param rows for each its coordinates, and last its weight
 */
public record Points(List<double[]> rows) implements Serializable {
    /** Sorts rows, and adds up those at one place. */
    public static Points of(List<double[]> rows) {
        List<double[]> distinct = new ArrayList<>();
        rows.stream().sorted(Arrays::compare).forEachOrdered(row -> {
            int last = row.length - 1;
            if (!distinct.isEmpty() && Arrays.equals(distinct.get(distinct.size() - 1), 0, last, row, 0, last)) {
                distinct.get(distinct.size() - 1)[last] += row[last];
            } else {
                distinct.add(row.clone());
            }
        });
        return new Points(distinct);
    }

    public int size() {
        return rows.size();
    }

    double x(int point) {
        return rows.get(point)[0];
    }

    double weight(int point) {
        return rows.get(point)[rows.get(point).length - 1];
    }

    /** At most so many points. The first and the last stay, and the middle one of each run between them stands for the run. */
    public Points thinned(int most) {
        if (size() <= most) {
            return this;
        }
        List<double[]> kept = new ArrayList<>(List.of(rows.get(0)));
        for (long run = 0; run < most - 2; run++) {
            int from = 1 + (int) (run * (size() - 2) / (most - 2));
            int to = 1 + (int) ((run + 1) * (size() - 2) / (most - 2));
            double[] middle = rows.get((from + to) / 2).clone();
            middle[middle.length - 1] =
                    IntStream.range(from, to).mapToDouble(this::weight).sum();
            kept.add(middle);
        }
        kept.add(rows.get(size() - 1));
        return new Points(kept);
    }

    /** The quantile of the first coordinate by R's default rule, with the weights as counts. */
    double quantile(double share) {
        double position = (IntStream.range(0, size()).mapToDouble(this::weight).sum() - 1) * share;
        double below = ranked(Math.floor(position));
        return below + (position - Math.floor(position)) * (ranked(Math.floor(position) + 1) - below);
    }

    private double ranked(double rank) {
        int point = 0;
        double passed = weight(0);
        while (passed < rank + 0.5 && point < size() - 1) {
            passed += weight(++point);
        }
        return x(point);
    }
}
