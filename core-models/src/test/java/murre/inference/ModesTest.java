package murre.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.Studies;
import murre.data.Blocks;
import murre.data.History;
import murre.data.Units;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.family.Family;
import murre.family.cjs.CormackJollySeber;
import murre.inference.approximate.Laplace;
import murre.inference.approximate.Modes;
import murre.inference.approximate.Whitening;
import murre.inference.assess.MaximumCheck;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.optimise.Maximisation;
import murre.inference.optimise.Optimiser;
import murre.inference.subsample.SubsampleSettings;
import murre.inference.subsample.Subsampling;
import murre.likelihood.BlockLikelihood;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Likelihood;
import murre.model.Specification;
import murre.parameter.Link;
import murre.parameter.ParameterSpace;
import murre.parameter.Parameters;
import murre.parameter.Posterior;
import murre.parameter.Quantity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Posteriors and likelihoods with several modes. */
class ModesTest {
    private static final Family CJS = new CormackJollySeber();
    private static final Specification MIXTURE =
            Studies.mixture(Studies.specification(CJS, "~ (1 | id)", "~ (1 | id)"));
    private static final List<String> NAMES =
            List.of("phi.intercept", "phi.difference[id]", "phi.share[id]", "p.intercept", "p.difference[id]");

    private static Context context(int effective) {
        return new Context(1, effective, Progress.SILENT, StepCache.NONE);
    }

    /** Two normal peaks 25 of the wider's sds apart. The narrower is the higher, and holds 20% of the mass. */
    private static FullLikelihood<Likelihood> twoPeaks() {
        Parameters parameters = Studies.simulate(Studies.specification(CJS), 3, 4, 1, "phi", "0.5", "p", "0.5")
                .model()
                .parameters()
                .withPriors(Studies.stated("phi.intercept", "flat", "p.intercept", "flat"));
        Likelihood peaks = level -> (values, gradient) -> {
            double wide = Math.log(0.8 / 0.01) - (Math.pow(values[0] - 1, 2) + Math.pow(values[1], 2)) / 0.02;
            double narrow = Math.log(0.2 / 0.0009) - (Math.pow(values[0] + 1.5, 2) + Math.pow(values[1], 2)) / 0.0018;
            double share = 1 / (1 + Math.exp(narrow - wide));
            if (gradient != null) {
                gradient[0] = -share * (values[0] - 1) / 0.01 - (1 - share) * (values[0] + 1.5) / 0.0009;
                gradient[1] = -values[1] * (share / 0.01 + (1 - share) / 0.0009);
            }
            return Math.max(wide, narrow) + Math.log1p(Math.exp(-Math.abs(wide - narrow)));
        };
        return new FullLikelihood<>(parameters, Blocks.local(List.of(peaks)), 100, false, true, StepCache.NONE);
    }

    @Test
    void distantModesAreSampledInProportionAndNamed() {
        Fit fit = new Chains<>(twoPeaks(), Sampler.collapsed(), Chains.Settings.DEFAULT, context(10_000)).run();
        double[] x = fit.draws().orElseThrow().of(Quantity.of("", 0, Link.IDENTITY));
        double[] narrow = Arrays.stream(x).filter(value -> value < 0).toArray();
        assertThat((double) narrow.length / x.length).isCloseTo(0.2, within(0.016));
        assertThat(Math.sqrt(Sample.variance(narrow))).isCloseTo(0.03, withinPercentage(6));
        assertThat(fit.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.severity()).isEqualTo(Finding.Severity.WARNING);
            assertThat(finding.message()).contains("several modes", "phi.intercept near 1 and -1.5");
        });
    }

    @Test
    void drawsThatMissAModeAreUnreliable() {
        Laplace laplace = Laplace.of(twoPeaks(), 1);
        assertThat(Finding.reliable(laplace.modes()
                        .findings(laplace.space(), new Draws(new double[][] {{1, 0}, {1.1, 0}}, 1))))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 60})
    void aModesShareHasItsGradient(int dimension) {
        Studies.Study study = Studies.simulate(
                Studies.specification(CJS, "~ time"),
                dimension,
                300,
                1,
                "phi.intercept",
                "1",
                "phi.time",
                "0",
                "p",
                "0.5");
        Whitening whitening = Laplace.of(study.full(), 1).whitening();
        RandomStream random = RandomStream.of(1, "modes");
        Modes modes = new Modes(
                List.of(
                        new Modes.Mode(whitening, 0),
                        new Modes.Mode(new Whitening(whitening.draw(0.3, random), whitening.root()), 0.5)),
                0);
        Studies.assertGradient(modes.membership().logShare(1), whitening.draw(1, random), 1e-6);
    }

    private static Studies.Study mixed(int animals, long seed, double survival, double capture) {
        Studies.Study study = Studies.simulate(
                MIXTURE,
                7,
                animals,
                seed,
                "phi.intercept",
                "0.8",
                "phi.difference",
                "" + survival,
                "phi.share",
                "0.5",
                "p.intercept",
                "" + -capture / 2,
                "p.difference",
                "" + capture);
        return Studies.counted(
                MIXTURE,
                Arrays.stream(study.units().histories())
                        .collect(Collectors.groupingBy(History::code, Collectors.counting())));
    }

    /** The parameters are those of {@link #NAMES}, with their default priors. */
    private static double logPosterior(Units units, double[] v) {
        double sum = -(v[1] * v[1] + v[4] * v[4]) / 12.5 + Link.LOGIT.logSlope(v[0]) + Link.LOGIT.logSlope(v[3]);
        double[] phi = {Link.LOGIT.inverse(v[0]), Link.LOGIT.inverse(v[0] + v[1])};
        double[] p = {Link.LOGIT.inverse(v[3]), Link.LOGIT.inverse(v[3] + v[4])};
        for (int row = 0; row < units.size(); row++) {
            History history = units.histories()[row];
            double total = 0;
            for (int c = 0; c < 2; c++) {
                double alive = 1;
                double dead = 0;
                for (int t = history.first() + 1; t < history.code().length(); t++) {
                    boolean seen = history.code().charAt(t) == '1';
                    dead = seen ? 0 : dead + alive * (1 - phi[c]);
                    alive *= phi[c] * (seen ? p[c] : 1 - p[c]);
                }
                total += (c == 0 ? 1 - v[2] : v[2]) * (alive + dead);
            }
            sum += units.counts()[row] * Math.log(total);
        }
        return sum;
    }

    /** A population of random walks that may cross a difference of 0, where the classes change places. */
    private static double[][] reference(Units units) {
        Random random = new Random(1);
        UnaryOperator<double[]> ordered =
                v -> v[1] >= 0 ? v : new double[] {v[0] + v[1], -v[1], 1 - v[2], v[3] + v[4], -v[4]};
        double[][] walkers = new double[20][];
        Arrays.setAll(
                walkers,
                w -> Arrays.stream(new double[] {1, 0.3, 0.5, 1, -2.5})
                        .map(x -> x + 0.1 * random.nextGaussian())
                        .toArray());
        double[] heights = Arrays.stream(walkers)
                .mapToDouble(v -> logPosterior(units, ordered.apply(v)))
                .toArray();
        List<double[]> draws = new ArrayList<>();
        for (int step = 0; step < 500_000; step++) {
            int w = step % 20;
            double[] a = walkers[(w + 1 + random.nextInt(19)) % 20];
            double[] b = walkers[(w + 1 + random.nextInt(19)) % 20];
            double[] next = IntStream.range(0, 5)
                    .mapToDouble(i -> walkers[w][i] + 0.6 * (a[i] - b[i]))
                    .toArray();
            if (random.nextInt(4) == 0) {
                next = walkers[w].clone();
                next[1] += random.nextGaussian();
            }
            double height =
                    next[2] > 0 && next[2] < 1 ? logPosterior(units, ordered.apply(next)) : Double.NEGATIVE_INFINITY;
            if (Math.log(random.nextDouble()) < height - heights[w]) {
                walkers[w] = next;
                heights[w] = height;
            }
            if (step > 20_000) {
                draws.add(ordered.apply(walkers[w]));
            }
        }
        return draws.toArray(double[][]::new);
    }

    /** In the first the easily caught class survives less well. In the second both signs are plausible. */
    @ParameterizedTest
    @CsvSource({"0.9, 0, 0.02", "0.1, 0.15, 0.85"})
    @Tag("slow")
    void aTwoClassMixtureHasThePosteriorOfAnIndependentSampler(
            double survival, double leastPositive, double mostPositive) {
        Studies.Study study = mixed(3000, 1, survival, -2.6);
        double[][] expected = reference(study.units());
        assertThat((double) Arrays.stream(expected).filter(v -> v[4] > 0).count() / expected.length)
                .isBetween(leastPositive, mostPositive);
        for (Fit fit : List.of(
                new Chains<>(study.full(), Sampler.collapsed(), Chains.Settings.DEFAULT, context(3000)).run(),
                new Subsampling(study.model(), study.full(), SubsampleSettings.DEFAULT, context(3000))
                        .run()
                        .fit())) {
            assertThat(Finding.reliable(fit.findings()))
                    .as("%s", fit.findings())
                    .isTrue();
            for (int i = 0; i < NAMES.size(); i++) {
                double[] x = new Draws(expected, 1).of(Quantity.of("", i, Link.IDENTITY));
                double sd = Math.sqrt(Sample.variance(x));
                Estimate estimate = fit.estimate(study.quantity(NAMES.get(i)));
                assertThat(estimate.value()).as(NAMES.get(i)).isCloseTo(Sample.mean(x), within(0.1 * sd));
                // The difference in survival has so long a tail that its sd is far noisier than its quantiles. A width
                // that is 15% too small leaves out 4.8% a side.
                for (long beyond : List.of(
                        Arrays.stream(x)
                                .filter(value -> value < estimate.lower())
                                .count(),
                        Arrays.stream(x)
                                .filter(value -> value > estimate.upper())
                                .count())) {
                    assertThat((double) beyond / x.length).as(NAMES.get(i)).isCloseTo(0.025, within(0.012));
                }
            }
        }
    }

    @Test
    void maximumLikelihoodDoesAsWellAsHundredsOfStarts() {
        IntStream.range(0, 16).parallel().forEach(seed -> {
            FullLikelihood<?> full =
                    mixed(500, seed, 0.1 * seed, seed % 2 == 0 ? 1.5 : -1.5).full();
            ParameterSpace space = new ParameterSpace(full.parameters(), ParameterSpace.Purpose.LIKELIHOOD);
            LogDensity density = new Posterior(space, full.likelihood(0));
            RandomStream random = RandomStream.of(seed, "many");
            double best = Stream.generate(() -> DoubleStream.generate(() -> 2 * random.normal())
                            .limit(5)
                            .toArray())
                    .limit(200)
                    .mapToDouble(
                            start -> Optimiser.maximise(density, start, 1e-8).value())
                    .max()
                    .orElseThrow();
            assertThat(Maximisation.find(full, ParameterSpace.Purpose.LIKELIHOOD, 1)
                            .logLikelihood())
                    .as("seed %d", seed)
                    .isGreaterThan(best - 0.01);
        });
    }

    @Test
    void drawsFarBelowTheMaximumAreUnreliable() {
        Studies.Study study = mixed(3000, 1, 1.5, -2.6);
        FullLikelihood<BlockLikelihood> wrongSide = study.under(
                        Studies.with(MIXTURE, Studies.stated("p.difference", "uniform(0.5, 5)"), Map.of()))
                .full();
        Draws draws = new Chains<>(wrongSide, Sampler.collapsed(), new Chains.Settings(1, 200, 200), context(1))
                .run()
                .draws()
                .orElseThrow();
        assertThat(MaximumCheck.of(study.full(), draws, context(1)).findings())
                .anyMatch(finding -> finding.severity() == Finding.Severity.FAULT
                        && finding.message().contains("below the maximum"));
        assertThat(MaximumCheck.of(wrongSide, draws, context(1)).findings())
                .anyMatch(finding -> finding.severity() == Finding.Severity.WARNING
                        && finding.message().contains("conflict"));
    }
}
