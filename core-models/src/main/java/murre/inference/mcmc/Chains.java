package murre.inference.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.Evidence;
import murre.inference.IntegrationCheck;
import murre.inference.approximate.Laplace;
import murre.math.RandomStream;
import murre.model.Likelihood;

/** Runs chains on all the data, a task each, in rounds until every parameter has its effective sample size. */
public final class Chains<B extends Likelihood> {
    /** The bound on a run: this many draws for each effective one that was asked for. */
    public static final int DRAWS_PER_TARGET = 100;

    /** And this many numbers in all, which is 200 MB. */
    public static final int MOST_NUMBERS = 25_000_000;

    private static final double[] CAUTIOUS_ACCEPTANCE = {0.95, 0.99};
    private static final int LEAST_ROUND = 100;

    /** With fewer effective draws per draw than this, independent proposals have met a tail that they do not cover. */
    private static final double STUCK = 0.05;

    private final Evidence<B> evidence;
    private final Sampler.Factory<B> factory;
    private final Settings settings;
    private final Context context;

    /**
     * The user's choices.
     *
     * @param warmUp iterations of warm-up for each chain, or −1 to choose
     * @param iterations draws for each chain, or 0 to go on until the target is met
     */
    public record Settings(int chains, int warmUp, int iterations) {
        /** Four chains of whatever length it takes. */
        public static final Settings DEFAULT = new Settings(4, -1, 0);
    }

    /** Prepares a run. */
    public Chains(Evidence<B> evidence, Sampler.Factory<B> factory, Settings settings, Context context) {
        this.evidence = evidence;
        this.factory = factory;
        this.settings = settings;
        this.context = context;
        if ((double) settings.iterations
                        * settings.chains
                        * evidence.parameters().size()
                > MOST_NUMBERS) {
            throw new InputException("mcmc.iterations asks for more than " + Words.count(MOST_NUMBERS)
                    + " numbers over all chains and" + " parameters, which is the limit.");
        }
    }

    /** Tunes and samples. */
    public ChainFit run() {
        context.progress().stage("Finding the mode");
        return run(Laplace.of(evidence, context.seed()));
    }

    /** Chooses a sampler and samples. */
    public ChainFit run(Laplace laplace) {
        context.progress().stage("Choosing a sampler");
        return run(Tuning.of(laplace, evidence, context.targetEss(), context.seed()));
    }

    /** Samples. Starts again with NUTS if independent proposals stick, and with shorter steps if trajectories diverge. */
    public ChainFit run(Tuning tuning) {
        ChainFit fit = sample(tuning, true);
        if (sticks(tuning, fit)) {
            context.progress().note("Independent proposals mix poorly here. Starting again with NUTS.");
            return run(Tuning.hamiltonian(tuning.laplace()));
        }
        for (int retry = 0; retry < CAUTIOUS_ACCEPTANCE.length && fit.divergesOften(); retry++) {
            context.progress().note("Some trajectories diverged. Starting again with shorter steps.");
            fit = sample(
                    new Tuning(tuning.laplace(), null, tuning.efficiency(), CAUTIOUS_ACCEPTANCE[retry]),
                    retry + 1 < CAUTIOUS_ACCEPTANCE.length);
        }
        return fit.judged(
                context,
                IntegrationCheck.judge(
                        evidence,
                        tuning.laplace().level(),
                        fit.draws().orElseThrow().thinned(12)));
    }

    private ChainFit sample(Tuning tuning, boolean mayRetry) {
        int chains = settings.chains;
        double allowed = Math.min(
                Math.max(1000.0, context.targetEss()) * DRAWS_PER_TARGET,
                (double) MOST_NUMBERS / evidence.parameters().size());
        int most = settings.iterations > 0 ? settings.iterations : even(allowed / chains - 2);
        int length = settings.iterations > 0
                ? most
                : Math.min(most, even(Math.max(LEAST_ROUND, context.targetEss() / tuning.efficiency() / chains)));
        List<ChainState> states = IntStream.range(0, chains)
                .mapToObj(chain -> ChainState.start(tuning, RandomStream.of(context.seed(), "start", chain)))
                .toList();
        List<List<double[]>> kept =
                Stream.<List<double[]>>generate(ArrayList::new).limit(chains).toList();
        int divergences = 0;
        for (int round = 0; ; round++) {
            context.progress()
                    .stage("Sampling " + chains + " x " + Words.count(length) + (round > 0 ? " more" : "") + " draws"
                            + (tuning.proposal() == null ? " with NUTS" : " with independent proposals"));
            List<Leg.Result> results = advance(tuning, states, round, length);
            states = results.stream().map(Leg.Result::state).toList();
            for (int chain = 0; chain < chains; chain++) {
                results.get(chain).draws().forEach(kept.get(chain)::add);
                divergences += results.get(chain).divergences();
            }
            Draws draws = new Draws(kept.stream().flatMap(List::stream).toArray(double[][]::new), chains);
            ChainFit fit = ChainFit.of(evidence.parameters(), draws, divergences);
            int have = draws.length();
            if (have >= most
                    || fit.meets(context.targetEss())
                    || (mayRetry && fit.divergesOften())
                    || sticks(tuning, fit)) {
                return fit;
            }
            double growth =
                    Math.min(3, Math.max(fit.mixed() ? 0.1 : 0.5, 1.05 * context.targetEss() / fit.leastEss() - 1));
            length = Math.min(most - have, even(growth * have));
        }
    }

    private boolean sticks(Tuning tuning, ChainFit fit) {
        // A sampler that asks for thinning is slow by nature, and NUTS would not mend that.
        return tuning.proposal() != null
                && factory.thinning() == 1
                && fit.leastEss() < STUCK * fit.draws().orElseThrow().values().length;
    }

    private List<Leg.Result> advance(Tuning tuning, List<ChainState> states, int round, int length) {
        int warmUp = round > 0 ? 0 : settings.warmUp >= 0 ? settings.warmUp : tuning.warmUp() * factory.thinning();
        List<Leg> legs = IntStream.range(0, states.size())
                .mapToObj(chain -> new Leg(
                        states.get(chain),
                        RandomStream.derive(context.seed(), "chain", chain, round),
                        warmUp,
                        length,
                        factory.thinning()))
                .toList();
        Sampler.Factory<B> sent = factory;
        return evidence.blocks()
                .<Leg, B, Leg.Result>gather(
                        legs, (block, number, leg) -> block, (blocks, leg) -> leg.run(sent, blocks, tuning));
    }

    private static int even(double length) {
        return 2 * (int) Math.ceil(length / 2);
    }
}
