package murre.output;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.inference.subsample.Subposterior;
import murre.inference.subsample.Subsampling;
import murre.parameter.Quantity;

/** {@code subsamples.csv}: each subsample's estimates before and after its correction. */
public final class SubsampleTable {
    public static final String FILE = "subsamples.csv";

    private SubsampleTable() {}

    public static void write(Subsampling.CorrectedFit result, List<Quantity> quantities, Writer out) {
        Csv csv = new Csv(out);
        List<String> moments = EstimateTable.COLUMNS.subList(1, EstimateTable.COLUMNS.size());
        List<String> header = new ArrayList<>(List.of("subsample", "units", "parameter"));
        moments.forEach(name -> header.add("subposterior_" + name));
        moments.forEach(name -> header.add("corrected_" + name));
        csv.row(Csv.join(header.stream(), Stream.of("ess", "pareto_k")));
        for (int m = 0; m < result.subposteriors().size(); m++) {
            Subposterior subposterior = result.subposteriors().get(m);
            double paretoK = result.weights().get(m).paretoK();
            Function<Quantity, Estimate> corrected = result.corrected(m);
            for (Quantity quantity : quantities) {
                Estimate before = Estimate.of(Sample.sorted(subposterior.of(quantity)), Estimate.Precision.NONE);
                Estimate after = corrected.apply(quantity);
                csv.row(Csv.join(
                        Stream.of(Integer.toString(m + 1), Long.toString(subposterior.animals()), quantity.name()),
                        EstimateTable.numbers(before),
                        EstimateTable.numbers(after),
                        Csv.rounded(after.precision().ess(), paretoK)));
            }
        }
    }
}
