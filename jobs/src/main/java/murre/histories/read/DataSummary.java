package murre.histories.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.regex.Pattern;
import murre.data.Column;
import murre.data.History;
import murre.data.Units;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.text.Digest;

/**
 * Totals over a data set.
 *
 * @param rows the number of distinct rows
 * @param informative the animals that were followed for at least one interval
 * @param removed the animals that were not released
 * @param setAside the visits that are left out for want of a covariate
 * @param lone the animals that were met only once
 * @param fractionalLine the first line with a count that is not whole, or {@link Long#MAX_VALUE}
 * @param caught for each occasion, the animals caught alive
 * @param unsurveyed for each occasion, the animals that were not looked for
 * @param paired whether every history would also be valid with two characters per occasion
 * @param histories a sum of hashes over the animals, which does not depend on how covariates split them into rows
 * @param fingerprint a digest of the distinct rows, which does not depend on the file's layout or order
 */
public record DataSummary(
        long rows,
        double animals,
        double informative,
        double removed,
        double setAside,
        double lone,
        long fractionalLine,
        double[] caught,
        double[] unsurveyed,
        boolean paired,
        long histories,
        String fingerprint)
        implements Serializable {

    private static final Pattern PAIRS = Pattern.compile("(?:[0.]0)*+[^0.](?:1|0(?:.0)*+(?:.1)?)(?:[0.]0)*+");

    static DataSummary of(Units units, Family family) {
        int occasions = family.notation().occasions(units.histories()[0].code());
        double[] caught = new double[occasions];
        double[] unsurveyed = new double[occasions];
        double informative = 0;
        double removed = 0;
        double setAside = 0;
        double lone = 0;
        long histories = 0;
        long fractionalLine = Long.MAX_VALUE;
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < units.size(); row++) {
            History history = units.histories()[row];
            double count = units.counts()[row];
            informative += family.informative(history) ? count : 0;
            lone += history.encounters() <= 1 ? count : 0;
            removed += history.released() ? 0 : count;
            histories += RandomStream.derive(history.released() ? 1 : 0, history.code())
                    * (1_000_000 * (long) count + Math.round(1e6 * (count % 1)));
            fractionalLine = count == Math.rint(count) ? fractionalLine : Math.min(fractionalLine, units.lines()[row]);
            for (int t = 0; t < occasions; t++) {
                char symbol = history.code().charAt(family.notation().livePosition(t));
                caught[t] += symbol > '0' ? count : 0;
                setAside += symbol == HistoryCodes.SET_ASIDE ? count : 0;
                unsurveyed[t] += symbol == '.' ? count : 0;
            }
            long signed = Double.doubleToLongBits(history.released() ? count : -count);
            text.append(history.code() + '\n' + signed + '\n');
            for (Column column : units.columns()) {
                Object value = column.value(row);
                text.append(value instanceof Double number ? Double.doubleToLongBits(number) : value)
                        .append('\n');
            }
        }
        boolean paired =
                Arrays.stream(units.histories()).map(History::code).distinct().allMatch(PAIRS.asMatchPredicate());
        return new DataSummary(
                units.size(),
                units.total(),
                informative,
                removed,
                setAside,
                lone,
                fractionalLine,
                caught,
                unsurveyed,
                paired,
                histories,
                Digest.of(text.toString()));
    }

    DataSummary and(DataSummary more) {
        return new DataSummary(
                rows + more.rows,
                animals + more.animals,
                informative + more.informative,
                removed + more.removed,
                setAside + more.setAside,
                lone + more.lone,
                Math.min(fractionalLine, more.fractionalLine),
                add(caught, more.caught),
                add(unsurveyed, more.unsurveyed),
                paired && more.paired,
                histories + more.histories,
                Digest.of(fingerprint + more.fingerprint));
    }

    /** Whether every count is a whole number. */
    public boolean whole() {
        return fractionalLine == Long.MAX_VALUE;
    }

    /** The sum of two counts by occasion. */
    public static double[] add(double[] a, double[] b) {
        return Doubles.tabulate(a.length, i -> a[i] + b[i]);
    }
}
