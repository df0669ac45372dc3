package murre.report;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import murre.diagnostics.Sample;
import murre.html.Page;
import murre.html.Plot;
import murre.html.Series;
import murre.inference.Draws;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.parameter.Link;
import murre.parameter.Parameter;
import murre.parameter.Parameters;
import murre.parameter.Prior;
import murre.parameter.Quantity;

/** Priors against posteriors, and the ranks of the draws in each chain. */
final class SamplerFigures {
    private static final int MOST_PANELS = 24;
    private static final int POINTS = 60;
    private static final int DRAWS = 2000;
    private static final int BINS = 12;

    private SamplerFigures() {}

    /** The parameters that are worth a panel: the sds first, and no level of a random effect. */
    static int[] leading(Parameters parameters, int most) {
        return Arrays.stream(parameters.free())
                .boxed()
                .filter(i -> !(parameters.all().get(i).role() instanceof Parameter.RandomEffectLevel))
                .sorted(Comparator.comparing(i -> parameters.all().get(i).role() instanceof Parameter.Coefficient))
                .limit(most)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    static void add(Report report, Draws draws, Page page) {
        Parameters parameters = report.result().parameters();
        int[] shown = leading(parameters, MOST_PANELS);
        page.paragraph(
                "Each posterior is drawn with its prior, on the scale on which that is stated. Where the two are alike, the data say little and the prior decides."
                        + (shown.length == MOST_PANELS ? " The first " + MOST_PANELS + " parameters are shown." : ""));
        double[][] thinned = draws.thinned(DRAWS);
        Arrays.stream(shown).filter(parameters.priors()::containsKey).forEach(i -> prior(parameters, i, thinned, page));
        if (draws.chains() == 1) {
            page.paragraph(
                    report.result().fit().figures().containsKey("pareto_k")
                            ? "The draws are weighted and come from no one chain, so there are no rank plots."
                            : "There is one chain, so there are no rank plots.");
            return;
        }
        page.paragraph(
                "Rank plots have a line for each chain: the share of its draws in each twelfth of the ranks of all draws, over the share expected. Chains that have mixed stay near 1.");
        Arrays.stream(shown).forEach(i -> ranks(parameters.name(i), draws.of(Quantity.of(i)), draws.chains(), page));
    }

    private static void prior(Parameters parameters, int number, double[][] draws, Page page) {
        Prior prior = requireNonNull(parameters.priors().get(number));
        Link link = prior.on().link();
        double[] sorted =
                Arrays.stream(draws).mapToDouble(prior::valueAt).sorted().toArray();
        boolean signed = parameters.all().get(number).role() instanceof Parameter.Coefficient || link != Link.IDENTITY;
        double least = prior.distribution().low();
        double[] limits = {
            signed ? least : Math.max(0, least), prior.distribution().high()
        };
        double low = Sample.quantile(sorted, 0.002);
        double high = Sample.quantile(sorted, 0.998);
        if (!(high > low) || !Double.isFinite(high - low)) {
            return;
        }
        double from = Math.max(limits[0], low - 0.4 * (high - low));
        double to = Math.min(limits[1], high + 0.4 * (high - low));
        double[] across = Doubles.tabulate(POINTS, i -> from + (to - from) * (i + 0.5) / POINTS);
        double[] posterior = density(sorted, across, limits);
        Parameter.Natural natural = parameters.all().get(number).natural();
        String name = parameters.name(number);
        String label = link == Link.IDENTITY
                ? name
                : natural != null && natural.link() == link && natural.reported()
                        ? natural.name().full()
                        : name + ", natural scale";
        Plot plot = Plot.small(label, "");
        plot.x.limit(from, to);
        plot.y.limit(0, 1.1 * Arrays.stream(posterior).max().orElseThrow()).cover(0);
        plot.area(new Series(0, ""), across, new double[POINTS], posterior);
        plot.line(new Series(0, "posterior"), across, posterior);
        double[] density =
                Arrays.stream(across).map(prior.distribution().density()).toArray();
        if (!Double.isNaN(density[0])) {
            plot.line(new Series(1, "prior"), across, density);
        }
        page.panel(
                plot,
                "Posterior of " + label + ". Prior "
                        + prior.distribution().text()
                        + (prior.on().parameters().length > 1 ? ", at the means of the covariates." : "."));
    }

    /** By a normal kernel of Silverman's width, reflected at the limits. */
    private static double[] density(double[] sorted, double[] across, double[] limits) {
        double quartiles = (Sample.quantile(sorted, 0.75) - Sample.quantile(sorted, 0.25)) / 1.34;
        double width = Math.max(across[1] - across[0], 1.06 * quartiles * StrictMath.pow(sorted.length, -0.2));
        double[] density = new double[across.length];
        for (int i = 0; i < across.length; i++) {
            for (double at : new double[] {across[i], 2 * limits[0] - across[i], 2 * limits[1] - across[i]}) {
                int first = Arrays.binarySearch(sorted, at - 4 * width);
                for (int k = first < 0 ? -first - 1 : first; k < sorted.length && sorted[k] < at + 4 * width; k++) {
                    double score = (sorted[k] - at) / width;
                    density[i] +=
                            Elementary.exp(-0.5 * score * score) / (width * sorted.length * Math.sqrt(2 * Math.PI));
                }
            }
        }
        return density;
    }

    private static void ranks(String name, double[] draws, int chains, Page page) {
        int length = draws.length / chains;
        double[][] shares = new double[chains][BINS];
        int[] order = Sample.order(draws);
        for (int rank = 0; rank < order.length; rank++) {
            shares[order[rank] / length][(int) ((long) rank * BINS / order.length)] += (double) BINS / length;
        }
        Plot plot = Plot.small("Rank, as a percentile", "Relative share");
        plot.x.limit(0, 100).cover(0, 100);
        plot.y.limit(0, Double.POSITIVE_INFINITY).cover(0, 2);
        for (int chain = 0; chain < Math.min(chains, 2 * Series.MOST); chain++) {
            plot.line(new Series(chain, ""), Doubles.tabulate(BINS, bin -> 100 * (bin + 0.5) / BINS), shares[chain]);
        }
        page.panel(plot, "Ranks of " + name + ".");
    }
}
