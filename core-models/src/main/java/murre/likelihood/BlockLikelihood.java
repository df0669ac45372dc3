package murre.likelihood;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import murre.data.Units;
import murre.family.Family;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.family.SufficientStatistics;
import murre.math.LogDensity;
import murre.math.linear.Quadratic;
import murre.model.ExpansionRequest;
import murre.model.Heterogeneity;
import murre.model.Likelihood;
import murre.model.Model;
import org.jspecify.annotations.Nullable;

/** A block of units laid out for a model: the one place where a family's factors, the design and the data meet. */
public final class BlockLikelihood implements Likelihood {

    /** Sufficient statistics take several logarithms a step, so they pay only with this many times fewer lanes than rows. */
    private static final int WORTH_POOLING = 3;

    /** About how many nodes a quadrature rule has. */
    public static final int NODES = 20;

    private final transient Model model;
    private final transient Units units;
    private final transient Kernel kernel;
    private final transient @Nullable SufficientStatistics statistics;
    private final transient Tile[] tallied;
    private final transient Tile[] cases;

    /** What is sent between machines: the layout is quicker to redo than to ship. */
    private record Shipped(Model model, Units units) implements Serializable {
        private Object readResolve() {
            return new BlockLikelihood(model, units);
        }
    }

    public BlockLikelihood(Model model, Units units) {
        this(model, units, model.family().factorise(model.varying()));
    }

    BlockLikelihood(Model model, Units units, Optional<Family.Factorisation> factors) {
        this.model = model;
        this.units = units;
        Family.Factorisation split = factors.orElse(null);
        int most = Math.max(KernelBuffers.LANES, units.size() / WORTH_POOLING);
        List<Lane> pooled = split == null
                ? null
                : Lane.of(split.statistics(), model, units, most).orElse(null);
        Optional<Kernel> rest = Optional.of(model.family().kernel());
        if (split != null && pooled != null) {
            statistics = split.statistics();
            tallied = Tile.of(pooled, statistics, model, units);
            rest = split.rest();
        } else {
            statistics = null;
            tallied = new Tile[0];
        }
        kernel = rest.orElse(model.family().kernel());
        cases = rest.isPresent() ? Tile.of(lanes(), kernel, model, units) : new Tile[0];
    }

    @Override
    public LogDensity evaluator(int level) {
        Heterogeneity heterogeneity = model.heterogeneity();
        return new IntegratedLikelihood(this, (values, nodes) -> heterogeneity.quadrature(values, level, nodes));
    }

    /** An evaluator that keeps the nodes of a centre, as an {@link #expansion} about it does. */
    public LogDensity openNear(double[] centre, int level) {
        return near(centre, level, null);
    }

    /** An evaluator for differences about a centre. It keeps the centre's nodes, since one that entered would be a jump. */
    IntegratedLikelihood near(double[] centre, int level, @Nullable LaneGradients laneGradients) {
        Heterogeneity heterogeneity = model.heterogeneity();
        return new IntegratedLikelihood(
                this,
                (values, nodes) -> heterogeneity.quadrature(heterogeneity.continuous() ? centre : values, level, nodes),
                laneGradients);
    }

    @Override
    public Optional<Quadratic> expansion(ExpansionRequest asked) {
        return Optional.of(BlockExpansion.of(this, asked));
    }

    @Override
    public double work() {
        return tiles().stream().mapToDouble(Tile::lanes).sum() * workOfLane(model);
    }

    /** The {@link #work} of one lane. */
    public static int workOfLane(Model model) {
        return model.heterogeneity().continuous() ? NODES : 1;
    }

    /** The tiles of the sufficient statistics and of the kernel. */
    List<Tile> tiles() {
        return Stream.of(tallied, cases).flatMap(Arrays::stream).toList();
    }

    public Model model() {
        return model;
    }

    public Units units() {
        return units;
    }

    /** The kernel, for one thread to use. */
    Kernel kernel() {
        return kernel.forThread();
    }

    /** The kernel's tiles, with a lane for each distinct integral. */
    Tile[] cases() {
        return cases;
    }

    /** The lanes of {@link #cases} in order, each repeated until none stands for more than {@code cap} units. */
    Tile[] repeated(int cap) {
        List<Lane> repeated = new ArrayList<>();
        for (Lane lane : lanes()) {
            int copies = (int) Math.ceil(lane.count() / cap);
            for (int copy = 0; copy < copies; copy++) {
                repeated.add(lane.withCount(Math.floor((lane.count() + copy) / copies)));
            }
        }
        return Tile.of(repeated, kernel, model, units);
    }

    private List<Lane> lanes() {
        return Lane.of(kernel, model, units);
    }

    /** The terms outside the integrals. They overwrite the gradient, so they come first. */
    LogDensity openStatistics() {
        return openStatistics(null);
    }

    LogDensity openStatistics(@Nullable LaneGradients laneGradients) {
        SufficientStatistics terms = statistics;
        Workspace frame = terms == null ? null : new Workspace(model, terms, laneGradients);
        return (values, gradient) -> {
            if (gradient != null) {
                Arrays.fill(gradient, 0);
            }
            double sum = 0;
            for (int i = 0; terms != null && frame != null && i < tallied.length; i++) {
                frame.load(tallied[i], values, gradient != null);
                sum += terms.logLikelihood(frame);
                if (gradient != null) {
                    frame.addGradient(frame.ones(), gradient);
                }
            }
            return sum;
        };
    }

    private Object writeReplace() {
        return new Shipped(model, units);
    }
}
