package murre.histories;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.Units;
import murre.data.Words;
import murre.family.Notation;
import murre.histories.read.DataSummary;
import murre.math.Doubles;

/**
 * Releases by occasion, and when they were next met: the m-array, or its like for the dead.
 *
 * @param next by the occasions of release and of the next encounter
 */
public record ReleaseArray(double[] released, double[][] next) implements Serializable {

    /** Every marking, and the interval in which the animal was found dead. */
    static ReleaseArray ofRecoveries(Units units) {
        int occasions = Notation.LIVE_DEAD_PAIRS.occasions(units.histories()[0].code());
        ReleaseArray array = new ReleaseArray(new double[occasions], new double[occasions][occasions]);
        for (int row = 0; row < units.size(); row++) {
            History history = units.histories()[row];
            array.released[history.first()] += units.counts()[row];
            for (int t = 0; t < array.released.length; t++) {
                array.next[history.first()][t] += history.code().charAt(Notation.LIVE_DEAD_PAIRS.recoveryPosition(t))
                                > '0'
                        ? units.counts()[row]
                        : 0;
            }
        }
        return array;
    }

    ReleaseArray and(ReleaseArray more) {
        double[][] sums = Doubles.rows(next.length, t -> DataSummary.add(next[t], more.next[t]));
        return new ReleaseArray(DataSummary.add(released, more.released), sums);
    }

    /** The array under its header. {@code wait} is the least number of occasions from a release to an encounter. */
    List<List<String>> cells(List<String> labels, int wait) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.of(List.of("Occasion", "Released"), labels.subList(wait, labels.size()), List.of("Never"))
                .flatMap(List::stream)
                .toList());
        for (int from = 0; from < labels.size() - wait; from++) {
            List<String> row = new ArrayList<>(List.of(labels.get(from), Words.count(released[from])));
            for (int to = wait; to < labels.size(); to++) {
                row.add(to < from + wait ? "" : Words.count(next[from][to]));
            }
            row.add(Words.count(released[from] - Arrays.stream(next[from]).sum()));
            rows.add(row);
        }
        return rows;
    }
}
