package murre.inference.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.Context;
import murre.inference.Draws;
import murre.parameter.Parameters;

/** Lengthens chains of any kind, round after round, until every parameter has its effective sample size. */
public record Rounds(Parameters parameters, Chains.Settings settings, Context context) {
    /** The bound on a run: this many draws for each effective one that was asked for. */
    private static final int DRAWS_PER_TARGET = 100;

    private static final int LEAST_ROUND = 100;

    /** Refuses more draws than can be kept. */
    public Rounds {
        if ((double) settings.iterations() * settings.chains() * parameters.size() > Chains.MOST_NUMBERS) {
            throw new InputException("mcmc.iterations asks for more than " + Words.count(Chains.MOST_NUMBERS)
                    + " numbers over all chains and parameters, which is the limit.");
        }
    }

    /** Runs one round. */
    @FunctionalInterface
    public interface Runner<S> {
        /** Takes every chain so many draws further, after a warm-up if this is round 0. */
        List<Stretch<S>> advance(List<S> states, int round, int length);
    }

    /** All the draws, and where each chain ended. */
    public record Result<S>(ChainFit fit, List<S> states) {}

    /**
     * Runs the rounds.
     *
     * @param start the first state of each chain
     * @param efficiency the effective draws expected from each draw
     * @param label ends each line of progress
     * @param hopeless whether to stop short of the target
     */
    public <S> Result<S> run(
            IntFunction<S> start, double efficiency, String label, Runner<S> runner, Predicate<ChainFit> hopeless) {
        int chains = settings.chains();
        double allowed = Math.min(
                Math.max(1000.0, context.targetEss()) * DRAWS_PER_TARGET,
                (double) Chains.MOST_NUMBERS / parameters.size());
        int most = settings.iterations() > 0 ? settings.iterations() : even(allowed / chains - 2);
        int length = settings.iterations() > 0
                ? most
                : Math.min(most, even(Math.max(LEAST_ROUND, context.targetEss() / efficiency / chains)));
        List<S> states = IntStream.range(0, chains).mapToObj(start).toList();
        List<List<double[]>> kept =
                Stream.<List<double[]>>generate(ArrayList::new).limit(chains).toList();
        int divergences = 0;
        for (int round = 0; ; round++) {
            context.progress()
                    .stage("Sampling " + chains + " x " + Words.count(length) + (round > 0 ? " more" : "") + " draws"
                            + label);
            List<Stretch<S>> results = runner.advance(states, round, length);
            states = results.stream().map(Stretch::state).toList();
            for (int chain = 0; chain < chains; chain++) {
                results.get(chain).draws().forEach(kept.get(chain)::add);
                divergences += results.get(chain).divergences();
            }
            Draws draws = new Draws(kept.stream().flatMap(List::stream).toArray(double[][]::new), chains);
            ChainFit fit = ChainFit.of(parameters, draws, divergences);
            int have = draws.length();
            if (have >= most || fit.meets(context.targetEss()) || hopeless.test(fit)) {
                return new Result<>(fit, states);
            }
            double growth =
                    Math.min(3, Math.max(fit.mixed() ? 0.1 : 0.5, 1.05 * context.targetEss() / fit.leastEss() - 1));
            length = Math.min(most - have, even(growth * have));
        }
    }

    private static int even(double length) {
        return 2 * (int) Math.ceil(length / 2);
    }
}
