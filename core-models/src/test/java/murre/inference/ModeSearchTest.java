package murre.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import murre.Studies;
import murre.data.Blocks;
import murre.data.Units;
import murre.family.cjs.CormackJollySeber;
import murre.inference.approximate.Laplace;
import murre.inference.optimise.Maximisation;
import murre.likelihood.BlockLikelihood;
import murre.math.LogDensity;
import murre.math.linear.Quadratic;
import murre.model.ExpansionRequest;
import murre.model.Likelihood;
import murre.parameter.ParameterSpace;
import murre.parameter.Quantity;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ModeSearchTest {
    /** Counts the passes, and offers an expansion only if it is told to. */
    private record Counted(BlockLikelihood block, boolean expands, AtomicInteger passes) implements Likelihood {
        @Override
        public LogDensity evaluator(int level) {
            LogDensity own = block.evaluator(level);
            return (values, gradient) -> {
                passes.incrementAndGet();
                return own.at(values, gradient);
            };
        }

        @Override
        public Optional<Quadratic> expansion(ExpansionRequest asked) {
            passes.incrementAndGet();
            return expands ? block.expansion(asked) : Optional.empty();
        }
    }

    private static FullLikelihood<Counted> counted(Studies.Study study, boolean expands, AtomicInteger passes) {
        Counted block = new Counted(new BlockLikelihood(study.model(), study.units()), expands, passes);
        return new FullLikelihood<>(
                study.model().parameters(),
                Blocks.local(List.of(block)),
                study.units().total(),
                false);
    }

    @Test
    void hundredsOfParametersTakeTensOfPassesToTheSameApproximation() {
        Studies.Study study = Studies.simulate(
                Studies.specification(new CormackJollySeber(), "~ mass + (1 | site:time)", "~ (1 | site:sex:time)"),
                15,
                6000,
                1,
                "phi.intercept",
                "-0.5",
                "phi.mass",
                "0.1",
                "p",
                "0.5",
                "phi.sd",
                "0.4",
                "p.sd",
                "0.6");
        assertThat(study.model().parameters().free()).hasSizeGreaterThan(250);
        AtomicInteger passes = new AtomicInteger();
        Laplace quick = Laplace.of(counted(study, true, passes), 1);
        assertThat(passes.get()).isLessThan(60);
        Laplace plain = Laplace.of(counted(study, false, passes), 1);
        // The two centre the levels a little differently, so their modes are compared as values, in posterior sds.
        double[] apart =
                plain.space().point(quick.space().values(quick.whitening().centre()));
        plain.whitening().whiten(apart);
        assertThat(apart).containsOnly(new double[] {0}, within(0.1));
    }

    /** The last survival and capture are confounded, and the reference site has no recapture. */
    @Test
    @Tag("slow")
    void maximumLikelihoodFindsTheSameMaximumRankAndErrors() {
        Studies.Study whole = Studies.simulate(
                Studies.specification(new CormackJollySeber(), "~ site * time + mass", "~ time"),
                9,
                8000,
                1,
                "phi.intercept",
                "-0.5",
                "phi.mass",
                "0.1",
                "phi.site",
                "0.1",
                "phi.time",
                "0.1",
                "phi.site:time",
                "0",
                "p.intercept",
                "0",
                "p.time",
                "0.1");
        Units units = whole.units();
        Units kept = units.select(IntStream.range(0, units.size())
                .filter(row ->
                        !"S0".equals(units.columns().get(2).value(row)) || units.histories()[row].encounters() == 1)
                .toArray());
        Studies.Study study = new Studies.Study(whole.model(), kept, whole.truth());
        Context context = new Context(1, 1000, Progress.SILENT, StepCache.NONE);
        AtomicInteger quickPasses = new AtomicInteger();
        AtomicInteger plainPasses = new AtomicInteger();
        Fit quick = Maximisation.fit(
                counted(study, true, quickPasses), ParameterSpace.Purpose.LIKELIHOOD, List.of(), context);
        Fit plain = Maximisation.fit(
                counted(study, false, plainPasses), ParameterSpace.Purpose.LIKELIHOOD, List.of(), context);
        assertThat(Finding.reliable(quick.findings()))
                .as("%s", quick.findings())
                .isTrue();
        assertThat(quickPasses.get()).isLessThan(plainPasses.get());
        assertThat(quick.figures().get("log_likelihood").doubleValue())
                .isCloseTo(plain.figures().get("log_likelihood").doubleValue(), within(1e-4));
        assertThat(quick.figures().get("estimable_parameters"))
                .isEqualTo(plain.figures().get("estimable_parameters"));
        Quantity mass = study.quantity("phi.mass");
        assertThat(quick.estimate(mass).sd()).isCloseTo(plain.estimate(mass).sd(), withinPercentage(0.1));
    }
}
