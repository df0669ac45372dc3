package murre.inference.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.StepCache;
import murre.math.Indices;
import murre.parameter.Parameters;

/** Lengthens chains of any kind, round after round, until every parameter has its effective sample size. */
public record RunUntilConverged(Parameters parameters, Chains.Settings settings, Context context) {
    private static final int LEAST_ROUND = 100;

    /**
     * A round goes in segments, each cached as it ends. One scores about this many units, within the next two limits on its
     * draws.
     */
    private static final double UNITS_PER_SEGMENT = 5e8;

    private static final int SHORTEST_SEGMENT = 250;
    private static final int LONGEST_SEGMENT = 5000;

    /** A round aims this far past the target, lest it fall just short. This and the limits on growth are rules of thumb. */
    private static final double OVERSHOOT = 1.05;

    /** A round adds at most this many times the draws so far. */
    private static final double MOST_GROWTH = 3;

    /** Refuses more draws than can be kept. */
    public RunUntilConverged {
        if ((double) settings.iterations() * settings.chains() * parameters.size() > Chains.MOST_NUMBERS) {
            throw new InputException("mcmc.iterations asks for more than " + Words.count(Chains.MOST_NUMBERS)
                    + " numbers over all chains and parameters, which is the limit.");
        }
    }

    /** A kind of chain, with states of type S. */
    public interface Runner<S> {
        /** The first state of a chain. */
        S start(int chain);

        /** Takes every chain {@code length} draws further, after a warm-up if this is segment 0. */
        List<ChainSegment<S>> advance(List<S> states, int segment, int length);

        /** A state as the rows that a checkpoint stores. */
        List<double[]> pack(S state);

        S unpack(List<double[]> numbers);

        /** Whatever beside the states and the analysis decides the draws. */
        default List<double[]> tuning() {
            return List.of();
        }

        /** Whether the draws alternate, so that the sds are less well known than the means. */
        default boolean antithetic() {
            return false;
        }

        /** Whether to stop short of the target. */
        default boolean hopeless(ChainFit fit) {
            return false;
        }
    }

    /** All the draws, and where each chain ended. */
    public record Finished<S>(ChainFit fit, List<S> states) {}

    /**
     * Runs the rounds.
     *
     * @param efficiency the effective draws expected from each draw
     * @param units how many the data hold
     * @param label ends each line of progress
     */
    public <S> Finished<S> run(Runner<S> runner, double efficiency, double units, String label) {
        int chains = settings.chains();
        double allowed = Math.min(context.mostIterations(), (double) Chains.MOST_NUMBERS / parameters.size());
        int most = settings.iterations() > 0 ? settings.iterations() : even(allowed / chains - 2);
        int length = settings.iterations() > 0
                ? most
                : Math.min(most, even(Math.max(LEAST_ROUND, context.targetEss() / efficiency / chains)));
        int longest = (int) Math.max(SHORTEST_SEGMENT, Math.min(LONGEST_SEGMENT, UNITS_PER_SEGMENT / units));
        List<S> states = Indices.list(chains, runner::start);
        List<List<double[]>> kept =
                Stream.<List<double[]>>generate(ArrayList::new).limit(chains).toList();
        int divergences = 0;
        int segment = 0;
        while (true) {
            context.stage("Sampling " + chains + " x " + Words.count(length) + (segment > 0 ? " more" : "") + " draws"
                    + label);
            for (int done = 0; done < length; done += longest) {
                context.progress().pass((double) done / length, Math.min(1, (double) (done + longest) / length));
                List<ChainSegment<S>> results = segment(runner, states, segment++, Math.min(longest, length - done));
                states = results.stream().map(ChainSegment::state).toList();
                for (int chain = 0; chain < chains; chain++) {
                    results.get(chain).draws().forEach(kept.get(chain)::add);
                    divergences += results.get(chain).divergences();
                }
            }
            Draws draws = new Draws(kept.stream().flatMap(List::stream).toArray(double[][]::new), chains);
            ChainFit fit = new ChainFit(parameters, draws, divergences);
            int have = draws.length();
            double ess = runner.antithetic() ? Math.min(fit.leastEss(), fit.leastSpreadEss()) : fit.leastEss();
            if (have >= most || (fit.mixed() && ess >= context.targetEss()) || runner.hopeless(fit)) {
                return new Finished<>(fit, states);
            }
            double leastGrowth = fit.mixed() ? 0.1 : 0.5;
            double growth = Math.min(MOST_GROWTH, Math.max(leastGrowth, OVERSHOOT * context.targetEss() / ess - 1));
            length = Math.min(most - have, even(growth * have));
        }
    }

    /** The next segment of every chain, from the cache if it is there. Checkpoints know a segment as a "leg". */
    private <S> List<ChainSegment<S>> segment(Runner<S> runner, List<S> states, int segment, int length) {
        List<double[]> inputs = new ArrayList<>(runner.tuning());
        states.forEach(state -> inputs.addAll(runner.pack(state)));
        String name = StepCache.name("leg", new double[] {segment, length}, inputs);
        Supplier<double[][]> advance = () -> ChainSegment.pack(runner.advance(states, segment, length), runner::pack);
        return ChainSegment.unpack(context.cache().step(name, advance), parameters.size(), runner::unpack);
    }

    private static int even(double length) {
        return 2 * (int) Math.ceil(length / 2);
    }
}
