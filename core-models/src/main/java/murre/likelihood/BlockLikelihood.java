package murre.likelihood;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import murre.data.Units;
import murre.family.Family;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.family.SufficientStatistics;
import murre.math.Indices;
import murre.math.LogDensity;
import murre.math.linear.Quadratic;
import murre.model.ExpansionRequest;
import murre.model.Heterogeneity;
import murre.model.Likelihood;
import murre.model.Model;
import murre.model.QuadratureNodes;
import murre.model.UnknownFactor;
import org.jspecify.annotations.Nullable;

/** A block of units laid out for a model: the one place where a family's factors, the design and the data meet. */
public final class BlockLikelihood implements Likelihood {

    /** Sufficient statistics take several logarithms a step, so they pay only with this many times fewer lanes than rows. */
    private static final int WORTH_POOLING = 3;

    /** About how many nodes a quadrature rule has. */
    public static final int NODES = 20;

    /** Where the other animals' effects are sampled, those of the animals with an unknown level, and any denominator, are integrated at this level. */
    private static final int FINE_LEVEL = 4;

    private final transient Model model;
    private final transient Units units;

    /** Those of the units whose levels are all known. */
    private final transient Units known;

    private final transient List<SummedLevels> summed;

    /** Whether each lane is divided by its own denominator. With an unknown factor, the denominator is a sum over its levels. */
    private final transient boolean divided;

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
        this(
                model,
                units,
                model.family().factorise(model.varying()),
                model.family().kernel(),
                model.unknownFactor() == null);
    }

    /** One kernel's part of the likelihood of units whose levels have all been filled in. Any denominator is left to the caller. */
    static BlockLikelihood part(Model model, Units units, Kernel kernel) {
        return new BlockLikelihood(model.givenLevels(), units, Optional.empty(), kernel, false);
    }

    /** The likelihood with a lane for each distinct row, and no other terms. The model must have no unknown factor. */
    static BlockLikelihood unsplit(Model model, Units units) {
        return new BlockLikelihood(
                model, units, Optional.empty(), model.family().kernel(), true);
    }

    private BlockLikelihood(
            Model model, Units units, Optional<Family.Factorisation> factors, Kernel whole, boolean divided) {
        this.divided = divided;
        this.model = model;
        this.units = units;
        UnknownFactor factor = model.unknownFactor();
        summed = factor == null
                ? List.of()
                : Stream.concat(
                                Stream.of(SummedLevels.of(model, factor, units)),
                                whole
                                        .denominator()
                                        .map(own -> SummedLevels.denominator(model, factor, units, own))
                                        .stream())
                        .toList();
        known = factor == null
                ? units
                : units.select(Indices.which(units.size(), row -> factor.level(units, row) >= 0));
        Family.Factorisation split = factors.orElse(null);
        int most = Math.max(KernelBuffers.LANES, units.size() / WORTH_POOLING);
        List<Lane> pooled = split == null
                ? null
                : Lane.of(split.statistics(), model, known, most).orElse(null);
        Optional<Kernel> rest = Optional.of(whole);
        if (split != null && pooled != null) {
            statistics = split.statistics();
            tallied = Tile.of(pooled, statistics, model, known);
            rest = split.rest();
        } else {
            statistics = null;
            tallied = new Tile[0];
        }
        kernel = rest.orElse(whole);
        cases = rest.isPresent() ? Tile.of(lanes(), kernel, model, known) : new Tile[0];
    }

    @Override
    public LogDensity evaluator(int level) {
        return new IntegratedLikelihood(this, rule(level));
    }

    /** An evaluator that keeps the nodes of a centre, as an {@link #expansion} about it does. */
    public LogDensity openNear(double[] centre, int level) {
        return near(centre, level, null);
    }

    BiConsumer<double[], QuadratureNodes> rule(int level) {
        return (values, nodes) -> model.heterogeneity().quadrature(values, level, nodes);
    }

    /** The rule for differences about a centre. It keeps the centre's nodes, since one that entered would be a jump. */
    BiConsumer<double[], QuadratureNodes> ruleNear(double[] centre, int level) {
        Heterogeneity heterogeneity = model.heterogeneity();
        return (values, nodes) -> heterogeneity.quadrature(heterogeneity.continuous() ? centre : values, level, nodes);
    }

    LogDensity near(double[] centre, int level, @Nullable LaneGradients laneGradients) {
        return new IntegratedLikelihood(this, ruleNear(centre, level), laneGradients);
    }

    @Override
    public Optional<Quadratic> expansion(ExpansionRequest asked) {
        return Optional.of(BlockExpansion.of(this, asked));
    }

    @Override
    public double work() {
        return tiles().stream().flatMap(List::stream).mapToDouble(Tile::lanes).sum() * workOfLane(model);
    }

    /** The {@link #work} of one lane. Its chance of being caught, if that is needed, counts as a second history. */
    public static int workOfLane(Model model) {
        return (model.heterogeneity().continuous() ? NODES : 1)
                * (model.family().population().isPresent() ? 2 : 1);
    }

    /** All tiles, in sets that hold the same lanes. Only the units with an unknown level have more than one in a set. */
    List<List<Tile>> tiles() {
        return Stream.concat(
                        Stream.of(tallied, cases).flatMap(Arrays::stream).map(List::of),
                        summed.stream().flatMap(levels -> levels.tiles().stream()))
                .toList();
    }

    /** Whether {@link #cases} give the whole likelihood. */
    boolean unsplit() {
        return statistics == null && summed.isEmpty();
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

    /** What each lane of the {@link #cases} is divided by, if anything. */
    Optional<Kernel> denominator() {
        return divided ? kernel.denominator() : Optional.empty();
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
        return Tile.of(repeated, kernel, model, known);
    }

    private List<Lane> lanes() {
        return Lane.of(kernel, model, known);
    }

    /** For code that integrates the kernel over the {@link #cases} in its own way: all other terms, without a gradient. */
    ToDoubleFunction<double[]> openOtherTerms() {
        LogDensity others = openStatistics(rule(FINE_LEVEL), null);
        LogDensity given = denominator()
                .<LogDensity>map(own -> IntegratedLikelihood.of(this, own, rule(FINE_LEVEL), null))
                .orElse(LogDensity.sum());
        return values -> others.at(values, null) - given.at(values, null);
    }

    /** The terms that {@link #cases} leave out. They overwrite the gradient, so they come first. */
    LogDensity openStatistics(BiConsumer<double[], QuadratureNodes> rule, @Nullable LaneGradients laneGradients) {
        return LogDensity.sum(Stream.concat(
                        Stream.of(openTallied(laneGradients)),
                        summed.stream().map(levels -> levels.open(rule, laneGradients)))
                .toArray(LogDensity[]::new));
    }

    private LogDensity openTallied(@Nullable LaneGradients laneGradients) {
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
