package murre.histories;

import java.io.Serializable;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.Units;
import murre.histories.read.DataSummary;

/**
 * Releases by occasion, and when they were next met: the m-array, or its like for the dead.
 *
 * @param next by the occasions of release and of the next encounter
 */
public record ReleaseArray(double[] released, double[][] next) implements Serializable {

    /** Every marking, and the interval in which the animal was found dead. */
    static ReleaseArray ofRecoveries(Units units) {
        int occasions = units.histories()[0].code().length() / 2;
        ReleaseArray array = new ReleaseArray(new double[occasions], new double[occasions][occasions]);
        for (int row = 0; row < units.size(); row++) {
            History history = units.histories()[row];
            array.released[history.first()] += units.counts()[row];
            for (int t = 0; t < array.released.length; t++) {
                array.next[history.first()][t] += history.code().charAt(2 * t + 1) > '0' ? units.counts()[row] : 0;
            }
        }
        return array;
    }

    ReleaseArray and(ReleaseArray more) {
        return new ReleaseArray(
                DataSummary.add(released, more.released),
                IntStream.range(0, next.length)
                        .mapToObj(t -> DataSummary.add(next[t], more.next[t]))
                        .toArray(double[][]::new));
    }
}
