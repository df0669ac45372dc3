package murre.inference.assess;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.Units;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.family.HiddenNumber;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.optimise.MaximumFit;
import murre.likelihood.BlockLikelihood;
import murre.likelihood.HiddenNumbers;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.model.Model;
import murre.parameter.Link;
import murre.parameter.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * What a fit says of the sites' hidden numbers: each site's own, and their total or share in each season. A total is
 * the realised one. Its error has two parts: that of the parameters, and that of the hidden numbers given them.
 *
 * @param totals by season
 * @param blocks the sites, block by block
 */
public record SiteEstimates(List<Estimate> totals, List<Block> blocks, List<Finding> findings) {
    /** The draws to average are as many as keep the work near this many sites, within the next two limits. */
    private static final double BUDGET = 1e7;

    private static final int LEAST_DRAWS = 200;
    private static final int MOST_DRAWS = 2000;
    private static final int TOTALS_PER_DRAW = 8;

    /** No survey that is worth fitting counts fewer than one animal in this many. */
    private static final double MOST_PER_COUNTED = 100;

    private static final double LOOSE = 5;

    /**
     * The sites of one block.
     *
     * @param least by season, the sum over the sites of what the counts alone prove
     */
    public record Block(
            Column names, @Nullable Column species, long[] lines, HiddenNumbers numbers, double[] least, double visited)
            implements Serializable {}

    /** Works them out. The last column of the data names the sites, and {@code species} is the column of the species, or −1. */
    public static SiteEstimates of(
            HiddenNumber hidden, Model model, FullLikelihood<BlockLikelihood> full, Fit fit, int species, long seed) {
        int[] seasons = model.family().seasons(model.schema().occasions().count());
        int[] all = IntStream.range(0, model.parameters().size()).toArray();
        double work = full.units() * (full.integrated() ? 30 : 1);
        double[][] points = fit instanceof MaximumFit maximum
                ? new double[][] {maximum.values()}
                : fit.draws().orElseThrow().thinned((int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, BUDGET / work)));

        int level = IntegrationCheck.choose(
                full, new double[][] {points[0], points[points.length / 2], points[points.length - 1]});
        List<Block> blocks = full.blocks().each(block -> block(block, species, seasons, points, level));
        double sites = blocks.stream().mapToDouble(Block::visited).sum();
        List<Estimate> totals = new ArrayList<>();
        List<Finding> findings = new ArrayList<>();
        for (int s = 0; s <= seasons[seasons.length - 1]; s++) {
            int season = s;
            double least =
                    blocks.stream().mapToDouble(block -> block.least[season]).sum();
            double[] means = sum(blocks, HiddenNumbers::totals, s);
            double most = hidden.binary() ? sites : Double.POSITIVE_INFINITY;
            Total total = new Total(
                    means, sum(blocks, HiddenNumbers::variances, s), least, most, hidden.binary() ? sites : 1);
            Estimate estimate = fit instanceof MaximumFit maximum
                    ? total.atMaximum(maximum.standardError(new Quantity(
                            "",
                            all,
                            Doubles.map(
                                    all,
                                    i -> blocks.stream()
                                            .mapToDouble(block -> block.numbers.slopes()[season][i])
                                            .sum()),
                            Link.IDENTITY)))
                    : total.overDraws(RandomStream.of(seed, "totals", s));
            totals.add(estimate);
            if (!hidden.binary()) {
                judge(estimate, least).ifPresent(findings::add);
            }
        }
        return new SiteEstimates(totals, blocks, findings);
    }

    private static Optional<Finding> judge(Estimate total, double counted) {
        String remedy =
                " More visits, a covariate of detection alone, or an informative prior on p would tell the two apart.";
        if (!(total.value() <= MOST_PER_COUNTED * (counted + 1)) || Double.isNaN(total.sd())) {
            return Optional.of(Finding.fault(
                    "The likelihood runs off to infinite abundance: ever more animals that are ever harder to count fit"
                            + " at least as well, so lambda, p and N mean nothing apart." + remedy));
        }
        return total.upper() > LOOSE * total.value()
                ? Optional.of(Finding.warning("The counts hardly bound abundance from above: N's interval reaches "
                        + Words.rounded(total.upper() / total.value(), 2)
                        + " times its estimate, because many animals that are hard to count fit nearly as well as few."
                        + remedy))
                : Optional.empty();
    }

    private static double[] sum(List<Block> blocks, Function<HiddenNumbers, double[][]> part, int season) {
        return Doubles.tabulate(
                blocks.get(0).numbers.totals().length,
                point -> blocks.stream()
                        .mapToDouble(block -> part.apply(block.numbers)[point][season])
                        .sum());
    }

    private static Block block(BlockLikelihood block, int species, int[] seasons, double[][] points, int level) {
        Units units = block.units();
        double[] least = new double[seasons[seasons.length - 1] + 1];
        double visited = 0;
        for (int row = 0; row < units.size(); row++) {
            String code = units.histories()[row].code();
            int highest = 0;
            for (int t = 0; t < seasons.length; t++) {
                highest = t > 0 && seasons[t] != seasons[t - 1] ? 0 : highest;
                least[seasons[t]] += units.counts()[row] * Math.max(0, code.charAt(t) - '0' - highest);
                highest = Math.max(highest, code.charAt(t) - '0');
            }
            visited += block.model().family().informative(units.histories()[row]) ? units.counts()[row] : 0;
        }
        return new Block(
                units.columns().get(units.columns().size() - 1),
                species < 0 ? null : units.columns().get(species),
                units.lines(),
                HiddenNumbers.of(block, least.length, points, level),
                least,
                visited);
    }

    /** A sum's mean and variance at each point, its bounds, and what it is divided by. */
    private record Total(double[] means, double[] variances, double least, double most, double divisor) {
        /** The interval is symmetric in the logarithm of the excess over the least, or in the logit of its share of the room. */
        Estimate atMaximum(double error) {
            double sd = Math.sqrt(error * error + variances[0]);
            double room = Double.isFinite(most) ? most - least : 1;
            Link link = Double.isFinite(most) ? Link.LOGIT : Link.LOG;
            double eta = link.apply((means[0] - least) / room);
            double reach =
                    Double.isFinite(eta) ? Estimate.NORMAL_975 * sd / room / StrictMath.exp(link.logSlope(eta)) : 0;
            DoubleUnaryOperator end = side ->
                    (Double.isFinite(eta) ? least + room * link.inverse(eta + side * reach) : means[0]) / divisor;
            double lower = end.applyAsDouble(-1);
            double upper = end.applyAsDouble(1);
            return new Estimate(means[0] / divisor, sd / divisor, lower, Double.NaN, upper, Estimate.Precision.NONE);
        }

        /** Given a draw, the excess over the least is taken to be gamma, with its exact mean and variance. */
        Estimate overDraws(RandomStream random) {
            double[] drawn = new double[TOTALS_PER_DRAW * means.length];
            Arrays.setAll(drawn, i -> {
                double excess = means[i % means.length] - least;
                double variance = variances[i % means.length];
                return Math.min(
                                most,
                                least
                                        + (excess > 1e-9 && variance > 1e-9
                                                ? random.gamma(excess * excess / variance) * variance / excess
                                                : excess))
                        / divisor;
            });
            Estimate range = Estimate.of(Sample.sorted(drawn), Estimate.Precision.NONE);
            double mean = Sample.mean(means) / divisor;
            double sd = Math.sqrt(Sample.variance(means) + Sample.mean(variances)) / divisor;
            return new Estimate(mean, sd, range.lower(), range.median(), range.upper(), range.precision());
        }
    }
}
