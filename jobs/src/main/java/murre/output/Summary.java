package murre.output;

import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.diagnostics.Estimate;
import murre.fit.FitResult;
import murre.inference.DerivedEstimate;
import murre.parameter.Quantity;

/**
 * {@code summary.csv}: the estimates of all reported parameters, and then the derived ones.
 *
 * @param quantities those of the first rows, which are the parameters'
 */
public record Summary(List<Quantity> quantities, List<String> names, List<Estimate> estimates) {
    public static final String FILE = "summary.csv";

    private static final List<String> PRECISION = List.of("ess", "mcse", "rhat");

    public static Summary of(FitResult result) {
        List<Quantity> quantities = result.parameters().reported();
        return new Summary(
                quantities,
                Stream.concat(
                                quantities.stream().map(Quantity::name),
                                result.derived().stream().map(DerivedEstimate::fullName))
                        .toList(),
                Stream.concat(
                                quantities.parallelStream().map(result.fit()::estimate),
                                result.derived().stream().map(DerivedEstimate::estimate))
                        .toList());
    }

    public void write(Writer out) {
        Csv csv = new Csv(out);
        csv.row(Csv.join(EstimateTable.COLUMNS.stream(), PRECISION.stream()));
        for (int i = 0; i < names.size(); i++) {
            Estimate.Precision precision = estimates.get(i).precision();
            csv.row(Csv.join(
                    Stream.of(names.get(i)),
                    EstimateTable.numbers(estimates.get(i)),
                    Csv.rounded(precision.ess(), precision.mcse(), precision.rhat())));
        }
    }

    /** Reads the estimates back from the file's text, without their precision. */
    public static EstimateTable read(String text) {
        return new EstimateTable(EstimateTable.read(text).rows().stream()
                .map(row -> new EstimateTable.Entry(row.parameter(), Map.of(), row.estimate()))
                .toList());
    }

    /** The least effective sample size of any parameter. */
    public double leastEss() {
        return estimates.stream()
                .mapToDouble(one -> one.precision().ess())
                .filter(Double::isFinite)
                .min()
                .orElse(0);
    }
}
