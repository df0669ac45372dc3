package murre.report;

import java.util.List;
import murre.data.Words;
import murre.html.Page;
import murre.html.Plot;
import murre.html.Series;
import murre.inference.assess.PredictiveCheck;

/** The posterior predictive checks. */
final class FitFigures {
    private static final Series SIMULATED = new Series(0, "simulated, with 95% interval");

    private FitFigures() {}

    static void add(Report report, Page page) {
        List<PredictiveCheck> checks = report.checks();
        if (!checks.isEmpty()) {
            page.paragraph(
                    "Posterior predictive checks set all the data beside "
                            + checks.get(0).simulations()
                            + " data sets simulated from the fitted model. P is the probability that data from the model lie as far from the simulations' mean as these do; near 0, the model misses that feature.");
        }
        for (PredictiveCheck check : checks) {
            String unit = report.sections().unitOf(check);
            Plot plot = Plot.large(Captions.capital(check.feature()) + unit, Captions.capital(check.counted()));
            plot.x.categories(check.classes());
            plot.y.limit(0, Double.POSITIVE_INFINITY).cover(0);
            for (int c = 0; c < check.observed().length; c++) {
                plot.interval(SIMULATED, c - 0.12, check.simulated().get(c));
                plot.point(new Series(1, "observed"), c + 0.12, check.observed()[c]);
            }
            String cause = check.failed() ? " " + check.cause() : "";
            String p = check.p() < 0.01 ? "P < 0.01." + cause : "P = " + Words.fixed(check.p(), 2) + ".";
            page.figure(plot, Captions.capital(check.feature()) + ": " + p);
        }
    }
}
