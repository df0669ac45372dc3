package murre.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.html.Page;
import murre.html.Plot;
import murre.html.Series;
import murre.inference.subsample.Subsampling;
import murre.parameter.Link;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/** Each subsample before and after its correction, and the effective sample size round by round. */
final class SubsampleFigures {
    private static final int MOST_PANELS = 12;
    private static final int MOST_SUBSAMPLES = 16;

    private SubsampleFigures() {}

    static void add(Report report, Subsampling.CorrectedFit result, Page page) {
        int count = Math.min(result.subposteriors().size(), MOST_SUBSAMPLES);
        Subsampling.Procedure procedure = result.procedure();
        String target = switch (procedure.target()) {
            case SUBSAMPLE_ALONE ->
                "Each subsample gives a subposterior, which importance weights correct for the rest of the data. A corrected interval that has shrunk to a point rests on a few draws.";
            case SUMMARISED ->
                "Each subsample's subposterior carries a summary of the remaining data, and importance weights correct what that summary missed.";
            case EXACT ->
                "Each subsample holds every distinct row, so its subposterior is the posterior itself, and the weights have nothing to correct.";
        };
        if (procedure.source() == Subsampling.Source.CHAINS) {
            target =
                    "No round of subsamples gave weights that could be trusted, so the result comes from NUTS on all the data.";
        }
        String line = count == 0 ? "" : " The line and its band are the final estimate and its 95% interval.";
        String round = count > 0 && result.rounds().size() > 1
                ? " The subsamples are those of the last round that was weighted."
                : "";
        String cut = " The first " + count + " subsamples are shown, and subsamples.csv has all.";
        page.paragraph(target + line + round + (count < result.subposteriors().size() ? cut : ""));
        Parameters parameters = report.result().parameters();
        for (int i : SamplerFigures.leading(parameters, count == 0 ? 0 : MOST_PANELS)) {
            Quantity quantity = Quantity.of(parameters.name(i), i, Link.IDENTITY);
            Plot plot = Plot.large("Subsample", quantity.name());
            plot.x.categories(
                    IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList());
            for (int m = 0; m < count; m++) {
                double[] draws = result.subposteriors().get(m).of(quantity);
                Estimate before = Estimate.of(Sample.sorted(draws), Estimate.Precision.NONE);
                Estimate after = Estimate.of(draws, result.weights().get(m), Estimate.Precision.NONE);
                plot.interval(new Series(0, "subposterior"), m - 0.15, before);
                plot.interval(new Series(1, "corrected"), m + 0.15, after);
            }
            Estimate whole = report.estimate(quantity);
            plot.curve(new Series(5, "all the data"), new double[] {-0.5, count - 0.5}, List.of(whole, whole));
            page.figure(plot, "Means and 95% intervals of " + quantity.name() + " by subsample.");
        }
        rounds(report, result.rounds(), page);
    }

    private static void rounds(Report report, List<Subsampling.Round> rounds, Page page) {
        List<String> names = new ArrayList<>(IntStream.rangeClosed(1, rounds.size())
                .mapToObj(Integer::toString)
                .toList());
        names.add("final");
        Plot plot = Plot.large("Round of subsamples", "Draws");
        plot.x.categories(names);
        plot.y.limit(0, Double.POSITIVE_INFINITY).cover(0);
        for (int i = 0; i < rounds.size(); i++) {
            plot.point(new Series(0, "effective"), i, rounds.get(i).effective());
            plot.point(new Series(1, "weighted"), i, rounds.get(i).draws());
        }
        plot.point(new Series(0, "effective"), rounds.size(), report.summary().leastEss());
        page.figure(
                plot,
                "The draws that were weighted in each round, and the effective number among them. The last point is the least effective sample size of any parameter in the result"
                        + (report.result().fit().draws().orElseThrow().chains() > 1
                                ? ", whose draws come from NUTS on all the data."
                                : "."));
    }
}
