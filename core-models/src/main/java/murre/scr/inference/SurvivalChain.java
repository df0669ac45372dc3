package murre.scr.inference;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import murre.inference.mcmc.ChainSegment;
import murre.math.Indices;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.parameter.ParameterSpace;
import murre.parameter.Posterior;
import murre.scr.survival.Paths;
import murre.scr.survival.SpatialSurvivalModel;

/** One chain of the open spatial model. An iteration updates every path, then detection and dispersal together, then survival. */
public final class SurvivalChain {
    /** How often warm-up measures the curvature. This and its schedule and rates of adaptation are rules of thumb. */
    private static final int MEASUREMENTS = 24;

    /** A move of survival scores no trap, so several cost next to nothing. */
    private static final int SURVIVAL_MOVES = 3;

    /** The sd of the first random start. It shrinks until a start lies within the priors' limits. */
    private static final double START_SPREAD = 0.3;

    private final ParameterSpace space;
    private final DetectionCoordinates coordinates;
    private final Paths paths;
    private final Langevin spatial;
    private final Langevin survival;
    private final double[] position;
    private final double[] sums;

    /**
     * Where a chain stands; enough to go on in another task.
     *
     * @param position in straightened coordinates
     * @param sums the {@link murre.scr.CentreMoments} of the paths in the kept draws
     */
    public record State(double[] position, double[][] paths, List<Langevin.Tuning> tunings, double[] sums)
            implements Serializable {
        /**
         * The rows that a checkpoint stores: the position, the sums, for each tuning {step, size} and its matrix, and the
         * paths.
         */
        List<double[]> pack() {
            List<double[]> rows = new ArrayList<>(List.of(position, sums));
            for (Langevin.Tuning tuning : tunings) {
                rows.add(new double[] {tuning.step(), tuning.precision().length});
                Collections.addAll(rows, tuning.precision());
            }
            Collections.addAll(rows, paths);
            return rows;
        }

        static State unpack(List<double[]> rows) {
            List<Langevin.Tuning> tunings = new ArrayList<>();
            int at = 2;
            while (tunings.size() < 2) {
                double[] head = rows.get(at++);
                int size = (int) head[1];
                tunings.add(new Langevin.Tuning(rows.subList(at, at + size).toArray(double[][]::new), head[0]));
                at += size;
            }
            return new State(rows.get(0), rows.subList(at, rows.size()).toArray(double[][]::new), tunings, rows.get(1));
        }
    }

    /** A chain that stands where the state says. */
    public SurvivalChain(SpatialSurvivalModel model, State state) {
        space = space(model);
        coordinates = new DetectionCoordinates(model.design(), space);
        position = state.position.clone();
        sums = state.sums.clone();
        paths = new Paths(model, values(), state.paths);
        int first = model.design().firstOfSurvival();
        double[] zero = space.startingValues();
        IntPredicate ofSurvival = i ->
                !Arrays.equals(DetectionCoordinates.unitMove(space, i), first, zero.length, zero, first, zero.length);
        spatial = move(ofSurvival.negate(), straightened(paths::propose), state.tunings.get(0));
        survival = move(ofSurvival, straightened(paths::proposeSurvival), state.tunings.get(1));
    }

    private Langevin move(IntPredicate member, LogDensity density, Langevin.Tuning tuning) {
        int[] members = Indices.which(position.length, member);
        return new Langevin(members, position.length, density, tuning);
    }

    /** Limits on the coefficients of detection stay hard, since a smooth map onto them would bend the ridge again. */
    static ParameterSpace space(SpatialSurvivalModel model) {
        return ParameterSpace.walled(model.parameters(), i -> i < model.design().firstOfDispersal());
    }

    /** A start that differs from chain to chain, so that R-hat can tell if they fail to meet. */
    public static State start(SpatialSurvivalModel model, RandomStream random) {
        ParameterSpace space = space(model);
        DetectionCoordinates coordinates = new DetectionCoordinates(model.design(), space);
        double[] position = new double[space.dimension()];
        double[] point = new double[position.length];
        double spread = START_SPREAD;
        do {
            for (int i = 0; i < position.length; i++) {
                position[i] = spread * random.normal();
            }
            coordinates.toSpace(position, point);
            spread = spread < 1e-6 ? 0 : 0.8 * spread;
        } while (spread > 0 && !space.allows(space.values(point)));
        List<Langevin.Tuning> untuned = List.of(Langevin.Tuning.NONE, Langevin.Tuning.NONE);
        return new State(position, Paths.start(model, random), untuned, Paths.noSums(model));
    }

    /** The posterior in straightened coordinates. */
    LogDensity straightened(LogDensity likelihood) {
        LogDensity posterior = new Posterior(
                space, (values, gradient) -> space.allows(values) ? likelihood.at(values, gradient) : Double.NaN);
        double[] point = new double[position.length];
        return (straight, gradient) -> {
            coordinates.toSpace(straight, point);
            double logDensity = posterior.at(point, gradient);
            if (gradient != null && !Double.isNaN(logDensity)) {
                coordinates.pullBack(straight, gradient);
            }
            return logDensity;
        };
    }

    /** The present values of all parameters. */
    public double[] values() {
        double[] point = new double[position.length];
        coordinates.toSpace(position, point);
        return space.values(point);
    }

    /** Tunes the moves over some iterations, whose draws are discarded. */
    public void warmUp(int iterations, RandomStream random) {
        int measured = 0;
        for (int i = 0; i < iterations || !spatial.tuned() || !survival.tuned(); i++) {
            paths.refresh(random);
            // Measurements crowd at the start, where the curvature changes fastest, and end before the step settles.
            double due = Math.sqrt(i / (0.8 * iterations + 1));
            boolean measuring = measured <= MEASUREMENTS * due && measured < MEASUREMENTS;
            measured += measuring ? 1 : 0;
            for (Langevin move : List.of(spatial, survival)) {
                if (measuring) {
                    move.measure(position, 1 / Math.max(1.5, measured - MEASUREMENTS / 2.0));
                }
                move.adapt(advance(move, random), i < iterations / 2 ? 0.5 : 0.08);
            }
        }
    }

    public void step(RandomStream random) {
        paths.refresh(random);
        advance(spatial, random);
        for (int i = 0; i < SURVIVAL_MOVES; i++) {
            advance(survival, random);
        }
    }

    private boolean advance(Langevin move, RandomStream random) {
        boolean accepted = move.advance(position, random);
        if (accepted) {
            paths.accept();
        }
        return accepted;
    }

    /** Makes {@code draws} draws, with {@code thinning} iterations for each. */
    public ChainSegment<State> sample(int draws, int thinning, RandomStream random) {
        int width = space.parameters().size();
        double[] kept = new double[draws * width];
        for (int k = 0; k < draws; k++) {
            for (int i = 0; i < thinning; i++) {
                step(random);
            }
            System.arraycopy(values(), 0, kept, k * width, width);
            paths.record(sums);
        }
        List<Langevin.Tuning> tunings = List.of(spatial.tuning(), survival.tuning());
        return new ChainSegment<>(new State(position.clone(), paths.save(), tunings, sums.clone()), kept, width, 0);
    }
}
