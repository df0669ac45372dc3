package murre.scr.inference;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import murre.inference.Draws;
import murre.inference.mcmc.ChainSegment;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Indices;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.parameter.ParameterSpace;
import murre.parameter.Posterior;
import murre.scr.survival.Paths;
import murre.scr.survival.SpatialSurvivalModel;
import murre.scr.survival.StartingPaths;
import murre.scr.survival.SurvivalDesign;

/** One chain of the open spatial model. An iteration updates the paths, then detection, then dispersal and survival. */
public final class SurvivalChain {
    /** How often warm-up measures the curvature. This and its schedule and rates of adaptation are rules of thumb. */
    private static final int MEASUREMENTS = 24;

    /** The shares of warm-up after which the paths' tables are made anew. From the last on, {@link PathEffort} measures. */
    private static final double[] TABULATIONS = {0.15, 0.4};

    /** The iterations between two such measurements. */
    private static final int EFFORT_SPACING = 5;

    /** A move of dispersal and survival scores no trap, so several cost next to nothing. */
    private static final int PASSAGE_MOVES = 2;

    /** The share of iterations that try a stretch, and the log of its longest sd over that of a plain move. Rules of thumb. */
    private static final double STRETCH_SHARE = 0.5;

    private static final double STRETCH_RANGE = 2.5;

    /** The sd of the first random start. It shrinks until a start lies within the priors' limits. */
    private static final double START_SPREAD = 0.3;

    private final ParameterSpace space;
    private final DetectionCoordinates coordinates;
    private final Paths paths;
    private final Langevin detection;
    private final Langevin passage;
    private final int[] ofDispersal;
    private final LogDensity standing;
    private final LogDensity stretched;
    private final double[] position;
    private final double[] sums;
    private double[] tabulated;
    private double[] updates;

    /**
     * Where a chain stands; enough to go on in another task.
     *
     * @param position in straightened coordinates
     * @param tabulated the values for {@link Paths#tabulate}, or none before warm-up
     * @param updates for {@link Paths#refresh}
     * @param sums the {@link murre.scr.CentreMoments} of the paths in the kept draws
     */
    public record State(
            double[] position,
            double[][] paths,
            List<Langevin.Tuning> tunings,
            double[] tabulated,
            double[] updates,
            double[] sums)
            implements Serializable {
        /** The rows that a checkpoint stores: the four plain ones, for each tuning {step, size} and its matrix, and the paths. */
        List<double[]> pack() {
            List<double[]> rows = new ArrayList<>(List.of(position, tabulated, updates, sums));
            for (Langevin.Tuning tuning : tunings) {
                rows.add(new double[] {tuning.step(), tuning.precision().length});
                Collections.addAll(rows, tuning.precision());
            }
            Collections.addAll(rows, paths);
            return rows;
        }

        static State unpack(List<double[]> rows) {
            List<Langevin.Tuning> tunings = new ArrayList<>();
            int at = 4;
            while (tunings.size() < 2) {
                double[] head = rows.get(at++);
                int size = (int) head[1];
                tunings.add(new Langevin.Tuning(rows.subList(at, at + size).toArray(double[][]::new), head[0]));
                at += size;
            }
            double[][] paths = rows.subList(at, rows.size()).toArray(double[][]::new);
            return new State(rows.get(0), paths, tunings, rows.get(1), rows.get(2), rows.get(3));
        }
    }

    /** A chain that stands where the state says. */
    public SurvivalChain(SpatialSurvivalModel model, State state) {
        space = space(model);
        coordinates = new DetectionCoordinates(model.design(), space);
        position = state.position.clone();
        sums = state.sums.clone();
        updates = state.updates;
        tabulated = state.tabulated;
        paths = new Paths(model, values(), state.paths);
        if (tabulated.length > 0) {
            paths.tabulate(tabulated);
        }
        SurvivalDesign design = model.design();
        IntPredicate ofDetection = i -> changes(i, 0, design.firstOfDispersal());
        standing = straightened(paths::propose);
        stretched = straightened((values, gradient) -> paths.proposeStretched(values));
        detection = move(ofDetection, standing, state.tunings.get(0));
        passage = move(ofDetection.negate(), straightened(paths::proposePassages), state.tunings.get(1));
        ofDispersal = Indices.which(
                position.length,
                ofDetection.negate().and(i -> changes(i, design.firstOfDispersal(), design.firstOfSurvival())));
    }

    /** Whether a coordinate changes any of a range of parameters. */
    private boolean changes(int coordinate, int from, int to) {
        return !Arrays.equals(
                DetectionCoordinates.unitMove(space, coordinate), from, to, space.startingValues(), from, to);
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
        double[] once = Doubles.tabulate(model.data().animals().size(), i -> 1);
        double[][] paths = StartingPaths.draw(model, space.values(point), random);
        return new State(position, paths, untuned, new double[0], once, Paths.noSums(model));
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
        if (iterations == 0 && tabulated.length > 0) {
            return;
        }
        PathEffort effort = new PathEffort(paths);
        List<double[]> draws = new ArrayList<>();
        int measured = 0;
        int tables = 0;
        for (int i = 0; i < iterations || !detection.tuned() || !passage.tuned(); i++) {
            paths.refresh(updates, random);
            // Measurements crowd at the start, where the curvature changes fastest, and end before the step settles.
            double due = Math.sqrt(i / (0.8 * iterations + 1));
            boolean measuring = measured <= MEASUREMENTS * due && measured < MEASUREMENTS;
            measured += measuring ? 1 : 0;
            for (Langevin move : List.of(detection, passage)) {
                if (measuring) {
                    move.measure(position, 1 / Math.max(1.5, measured - MEASUREMENTS / 2.0));
                }
                // On the way to the posterior, a momentum that persisted would gather speed and overshoot.
                if (tables < TABULATIONS.length) {
                    move.restart(random);
                }
                advance(move, random);
                move.adapt(i < iterations / 2 ? 0.4 : 0.06);
            }
            stretch(random);
            draws.add(values());
            if (tables < TABULATIONS.length && i >= TABULATIONS[tables] * iterations) {
                tabulate(draws);
                tables++;
            } else if (tables == TABULATIONS.length && i % EFFORT_SPACING == 0) {
                effort.observe(draws.subList(draws.size() / 2, draws.size()), random);
            }
        }
        tabulate(draws);
        updates = effort.updates();
    }

    /** Makes the tables at the mean of the later half of the draws. */
    private void tabulate(List<double[]> draws) {
        double[][] later = draws.subList(draws.size() / 2, draws.size()).toArray(double[][]::new);
        tabulated = new Draws(later, 1).mean();
        paths.tabulate(tabulated);
    }

    public void step(RandomStream random) {
        paths.refresh(updates, random);
        advance(detection, random);
        for (int i = 0; i < PASSAGE_MOVES; i++) {
            advance(passage, random);
        }
        stretch(random);
    }

    /**
     * Moves one coordinate of dispersal, and the steps with it. Where the moves are too short for the traps to show, the
     * steps and their mean hold each other in place, and can only change together.
     */
    private void stretch(RandomStream random) {
        if (ofDispersal.length == 0 || random.uniform() > STRETCH_SHARE) {
            return;
        }
        int coordinate = ofDispersal[(int) random.below(ofDispersal.length)];
        double before = standing.at(position, null);
        double was = position[coordinate];
        position[coordinate] +=
                passage.sd(coordinate) * Elementary.exp(STRETCH_RANGE * random.uniform()) * random.normal();
        if (random.accepts(stretched.at(position, null) - before)) {
            paths.accept();
        } else {
            position[coordinate] = was;
        }
    }

    private void advance(Langevin move, RandomStream random) {
        if (move.advance(position, random)) {
            paths.accept();
        }
    }

    /** Makes {@code draws} draws, with {@code thinning} iterations for each. */
    public ChainSegment<State> sample(int draws, int thinning, RandomStream random) {
        int width = space.parameters().size();
        double[] kept = new double[draws * width];
        detection.restart(random);
        passage.restart(random);
        for (int k = 0; k < draws; k++) {
            for (int i = 0; i < thinning; i++) {
                step(random);
            }
            System.arraycopy(values(), 0, kept, k * width, width);
            paths.record(sums, random);
        }
        List<Langevin.Tuning> tunings = List.of(detection.tuning(), passage.tuning());
        State state = new State(position.clone(), paths.save(), tunings, tabulated, updates, sums.clone());
        return new ChainSegment<>(state, kept, width, 0);
    }
}
