package murre.inference.mcmc;

import java.util.ArrayList;
import java.util.List;
import murre.data.Blocks;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.approximate.Laplace;
import murre.math.RandomStream;
import murre.model.Likelihood;

/** Runs chains on all the data, a task each, in rounds until every parameter has its effective sample size. */
public final class Chains<B extends Likelihood> {

    /** The most numbers that the draws of a run may hold, which is 200 MB. */
    public static final int MOST_NUMBERS = 25_000_000;

    /** With fewer effective draws per draw than this, the mixture's proposals have met a tail that they do not cover. */
    private static final double STUCK = 0.05;

    private final FullLikelihood<B> full;
    private final Sampler.Factory<B> factory;
    private final Settings settings;
    private final Context context;
    private final RunUntilConverged rounds;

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

    /**
     * Which sampler ran.
     *
     * @param hamiltonian whether NUTS moved the parameters, and not proposals from a fitted mixture
     * @param interpolated whether a polynomial stood in for the log posterior
     * @param jumping whether the chains also jumped between modes
     */
    public record SamplerUsed(boolean hamiltonian, boolean augmented, boolean interpolated, boolean jumping) {}

    public Chains(FullLikelihood<B> full, Sampler.Factory<B> factory, Settings settings, Context context) {
        this.full = full;
        this.factory = factory;
        this.settings = settings;
        this.context = context;
        rounds = new RunUntilConverged(full.parameters(), settings, context);
    }

    /** Finds the mode, chooses a sampler and samples. */
    public ChainFit run() {
        context.stage("Finding the mode");
        return run(Laplace.of(full, context.seed()));
    }

    /** Chooses a sampler and samples. */
    public ChainFit run(Laplace laplace) {
        context.stage("Choosing a sampler");
        return run(SamplerPlan.of(laplace, full, context.targetEss(), context.seed()));
    }

    /** Samples. Starts again with NUTS if the mixture's proposals stick, and with shorter steps if trajectories diverge. */
    public ChainFit run(SamplerPlan plan) {
        ChainFit fit = sample(plan.thinned(factory.thinning()), true);
        if (sticks(plan, fit)) {
            context.note("The proposals mix poorly here. Starting again with NUTS.");
            return run(SamplerPlan.hamiltonian(plan.laplace()));
        }
        SamplerPlan used = plan;
        while (fit.divergesOften() && used.moreCautious().isPresent()) {
            context.note("Some trajectories diverged. Starting again with shorter steps.");
            used = used.moreCautious().orElseThrow();
            fit = sample(used, used.moreCautious().isPresent());
        }
        Draws draws = fit.draws().orElseThrow();
        Laplace laplace = plan.laplace();
        double[][] checked = draws.thinned(IntegrationCheck.CHECKED_DRAWS);
        List<Finding> findings = new ArrayList<>(IntegrationCheck.judge(full, laplace.level(), checked));
        findings.addAll(laplace.modes().findings(laplace.space(), draws));
        boolean interpolated = used.interpolant() != null && !factory.augments();
        boolean jumping = laplace.modes().several();
        SamplerUsed sampler = new SamplerUsed(used.proposal() == null, factory.augments(), interpolated, jumping);
        return fit.by(sampler).judged(context, findings);
    }

    private ChainFit sample(SamplerPlan plan, boolean mayRetry) {
        RunUntilConverged.Runner<ChainState> runner = new RunUntilConverged.Runner<>() {
            @Override
            public ChainState start(int chain) {
                return ChainState.start(plan, chain, RandomStream.of(context.seed(), "start", chain));
            }

            @Override
            public List<ChainSegment<ChainState>> advance(List<ChainState> states, int segment, int length) {
                return Chains.this.advance(plan, states, segment, length);
            }

            @Override
            public List<double[]> pack(ChainState state) {
                return state.pack();
            }

            @Override
            public ChainState unpack(List<double[]> numbers) {
                return ChainState.unpack(numbers);
            }

            @Override
            public List<double[]> tuning() {
                double level = plan.laplace().level();
                return List.of(new double[] {plan.acceptance(), plan.efficiency(), level});
            }

            @Override
            public boolean antithetic() {
                return plan.antithetic();
            }

            @Override
            public boolean hopeless(ChainFit fit) {
                return (mayRetry && fit.divergesOften()) || sticks(plan, fit);
            }
        };
        String label = plan.proposal() == null ? " with NUTS" : " with proposals from a fitted mixture";
        return rounds.run(runner, plan.efficiency(), full.units(), label).fit();
    }

    private boolean sticks(SamplerPlan plan, ChainFit fit) {
        // A sampler that asks for thinning is slow by nature, and NUTS would not mend that.
        return plan.proposal() != null
                && factory.thinning() == 1
                && fit.leastEss() < STUCK * fit.draws().orElseThrow().values().length;
    }

    private List<ChainSegment<ChainState>> advance(SamplerPlan plan, List<ChainState> states, int count, int length) {
        int warmUp = count > 0 ? 0 : settings.warmUp >= 0 ? settings.warmUp : plan.warmUp() * factory.thinning();
        List<SegmentTask> segments = new ArrayList<>();
        for (int chain = 0; chain < states.size(); chain++) {
            long seed = RandomStream.derive(context.seed(), "chain", chain, count);
            segments.add(new SegmentTask(states.get(chain), seed, warmUp, length, factory.thinning()));
        }
        Sampler.Factory<B> sent = factory;
        Blocks.JointWork<B, SegmentTask, ChainSegment<ChainState>> run = (blocks, task) -> task.run(sent, blocks, plan);
        return full.blocks().gather(segments, (block, number, task) -> block, run);
    }
}
