package murre.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.fit.ResultTable;
import murre.inference.Draws;
import murre.inference.subsample.Subposterior;
import murre.inference.subsample.Subsampling;
import murre.parameter.Quantity;

/** The CSV files of a run. */
final class Tables {
    private Tables() {}

    static void summary(Summary summary, Csv csv) {
        csv.row(List.of("parameter", "estimate", "sd", "lower", "median", "upper", "ess", "mcse", "rhat"));
        for (int i = 0; i < summary.quantities().size(); i++) {
            Estimate estimate = summary.estimates().get(i);
            Estimate.Precision precision = estimate.precision();
            csv.row(join(
                    Stream.of(summary.quantities().get(i).name()),
                    numbers(estimate),
                    Csv.rounded(precision.ess(), precision.mcse(), precision.rhat())));
        }
    }

    static void draws(Draws draws, List<Quantity> quantities, Csv csv) {
        csv.row(join(
                Stream.of(".chain", ".iteration", ".draw"), quantities.stream().map(Quantity::name)));
        double[] row = new double[quantities.size()];
        for (int k = 0; k < draws.values().length; k++) {
            double[] values = draws.values()[k];
            Arrays.setAll(row, column -> quantities.get(column).at(values));
            csv.row(new int[] {k / draws.length() + 1, k % draws.length() + 1, k + 1}, row);
        }
    }

    static void subsamples(Subsampling.CorrectedFit result, List<Quantity> quantities, Csv csv) {
        List<String> moments = List.of("estimate", "sd", "lower", "median", "upper");
        csv.row(join(
                Stream.of("subsample", "units", "parameter"),
                moments.stream().map(name -> "subposterior_" + name),
                moments.stream().map(name -> "corrected_" + name),
                Stream.of("ess", "pareto_k")));
        for (int m = 0; m < result.subposteriors().size(); m++) {
            Subposterior subposterior = result.subposteriors().get(m);
            double paretoK = result.weights().get(m).paretoK();
            Function<Quantity, Estimate> corrected = result.corrected(m);
            for (Quantity quantity : quantities) {
                Estimate before = Estimate.of(Sample.sorted(subposterior.of(quantity)), Estimate.Precision.NONE);
                Estimate after = corrected.apply(quantity);
                csv.row(join(
                        Stream.of(Integer.toString(m + 1), Long.toString(subposterior.animals()), quantity.name()),
                        numbers(before),
                        numbers(after),
                        Csv.rounded(after.precision().ess(), paretoK)));
            }
        }
    }

    static void listing(ResultTable listing, Csv csv) {
        csv.row(listing.header());
        listing.rows()
                .accept(row -> csv.row(row.stream()
                        .map(value -> value instanceof Double number ? Csv.text(number) : value.toString())
                        .toList()));
    }

    static Stream<String> numbers(Estimate estimate) {
        return Csv.rounded(estimate.value(), estimate.sd(), estimate.lower(), estimate.median(), estimate.upper());
    }

    @SafeVarargs
    static List<String> join(Stream<String>... parts) {
        List<String> row = new ArrayList<>();
        for (Stream<String> part : parts) {
            part.forEach(row::add);
        }
        return row;
    }
}
