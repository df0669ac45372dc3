package murre.scr.inference;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Words;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.mcmc.ChainSegment;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.RunUntilConverged;
import murre.inference.mcmc.SamplerPlan;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.scr.inference.SurvivalChain.State;
import murre.scr.survival.Paths;
import murre.scr.survival.SpatialSurvivalModel;
import murre.scr.survival.StartingPaths;

/** Fits the open spatial model, with a task for each chain. */
public final class SurvivalFitting {
    /** The iterations for each draw that is kept. */
    private static final int THINNING = 4;

    /** A draw costs about as much for each animal as this many histories do. */
    private static final int COST = 1000;

    private static final int WARM_UP = 400;
    private static final int MOST_PARAMETERS = 300;

    private SurvivalFitting() {}

    /** The posterior of the parameters, and of every path. */
    public record SurvivalFit(Fit fit, List<Paths.SessionCentre> centres) {}

    private record Task(State state, long seed, int warmUp, int draws) implements Serializable {
        ChainSegment<State> run(SpatialSurvivalModel model) {
            SurvivalChain chain = new SurvivalChain(model, state);
            // The word "leg" is part of the seed, so changing it would change every draw.
            RandomStream random = RandomStream.of(seed, "leg");
            chain.warmUp(warmUp, random);
            return chain.sample(draws, THINNING, random);
        }
    }

    private record Runner(SpatialSurvivalModel model, Blocks<SpatialSurvivalModel> blocks, int warmUp, long seed)
            implements RunUntilConverged.Runner<State> {
        @Override
        public State start(int chain) {
            return SurvivalChain.start(model, RandomStream.of(seed, "start", chain));
        }

        @Override
        public List<ChainSegment<State>> advance(List<State> states, int segment, int length) {
            List<Task> tasks = new ArrayList<>();
            for (int chain = 0; chain < states.size(); chain++) {
                long own = RandomStream.derive(seed, "chain", chain, segment);
                tasks.add(new Task(states.get(chain), own, segment > 0 ? 0 : warmUp, length));
            }
            List<List<ChainSegment<State>>> results = blocks.cross(tasks, (block, number, task) -> task.run(block));
            return results.stream().map(byBlock -> byBlock.get(0)).toList();
        }

        @Override
        public List<double[]> pack(State state) {
            return state.pack();
        }

        @Override
        public State unpack(List<double[]> numbers) {
            return State.unpack(numbers);
        }
    }

    /** Refuses a model that cannot be sampled. */
    public static void requireFeasible(SpatialSurvivalModel model) {
        int count = model.parameters().free().length;
        if (count == 0 || count > MOST_PARAMETERS) {
            throw new InputException("the model has " + Words.count(count)
                    + " free parameters, and model = scr-robust needs from 1 to " + MOST_PARAMETERS + ".");
        }
        FullLikelihood.requirePossible(model.parameters(), () -> (values, gradient) -> {
            double[][] paths = StartingPaths.draw(model, values, RandomStream.of(0, "possible"));
            return new Paths(model, values, paths).propose(values, null);
        });
    }

    /**
     * Samples until the target is met.
     *
     * @param blocks holds the model as its one block
     * @param buffer the distance from the detectors at which the habitat was cut off, or 0
     */
    public static SurvivalFit sample(
            SpatialSurvivalModel model,
            Blocks<SpatialSurvivalModel> blocks,
            Chains.Settings settings,
            double buffer,
            Context context) {
        Runner runner = new Runner(model, blocks, settings.warmUp() >= 0 ? settings.warmUp() : WARM_UP, context.seed());
        double units = (double) COST * model.data().animals().size();
        RunUntilConverged.Finished<State> result = new RunUntilConverged(model.parameters(), settings, context)
                .run(runner, SamplerPlan.GUESSED_EFFICIENCY, units, "");
        double[] sums = Paths.noSums(model);
        result.states().forEach(state -> Kernels.BEST.addScaled(1, state.sums(), sums, sums.length));
        double[] mean = result.fit().draws().orElseThrow().mean();
        List<Finding> findings = new ArrayList<>();
        if (!model.conditional()) {
            findings.add(Finding.note(
                    "scr.first-centre-window gives the published form, which does not allow for how an animal came"
                            + " to be caught first, and may be biased. Without that key, the model conditions on it."));
        } else if (buffer > 0) {
            DoubleUnaryOperator beyond = distance -> model.shareBeyond(distance, mean);
            SpatialChecks.narrow(beyond, buffer, "The buffer", "sigma and lambda0 are biased", "scr.buffer", 1)
                    .ifPresent(findings::add);
        }
        return new SurvivalFit(result.fit().judged(context, findings), Paths.centrePosteriors(model, sums));
    }
}
