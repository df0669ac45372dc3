package murre.likelihood;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.Units;
import murre.diagnostics.Weights;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.family.Population;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Indices;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.QuadratureNodes;
import murre.model.UnknownFactor;
import org.jspecify.annotations.Nullable;

/**
 * One block's part of a {@link Population}'s totals. A result has the totals of all animals, and then those of each group in turn.
 * It is for one thread.
 */
public final class PopulationSums {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final int LANES = KernelBuffers.LANES;

    private static final double MOST_MISSED = 1e100;

    private final Model model;
    private final List<Population.Total> totals;
    private final Population.Counter counter;
    private final Kernel kernel;
    private final Workspace workspace;
    private final QuadratureNodes nodes = new QuadratureNodes();
    private final int level;
    private final double[] proved;

    /** The animals whose levels are all known, by the number of their group. */
    private final Map<Integer, Tile[]> known = new TreeMap<>();

    private final List<Uncertain> uncertain = new ArrayList<>();
    private final Parts mean;
    private final Parts atNode;
    private final double[] work = new double[LANES];
    private final double[] logMissed = new double[LANES];
    private final double[] histories = new double[LANES];

    /** By chance and lane, the animals that those of a lane stand for, themselves included. */
    private final double[][] represented;

    private boolean removals;

    /** Animals of an unknown level that are otherwise in one group: by level, their group, their tiles and their likelihood. */
    private record Uncertain(int[] groups, List<Tile[]> tiles, List<IntegratedLikelihood> likelihoods) {}

    /** What a {@link Population.Counter} writes. */
    private record Parts(double[][] caught, double[][] members, double[][] removed) {
        Parts(int chances, int totals) {
            this(new double[chances][LANES], new double[totals][LANES], new double[totals][LANES]);
        }
    }

    /** {@code level} is that of the quadrature rule. */
    public PopulationSums(Model model, Units units, Grouping grouping, int level) {
        this.model = model;
        this.level = level;
        Population population = model.family().population().orElseThrow();
        totals = population.totals(model.schema().occasions());
        counter = population.counter();
        kernel = model.family().kernel();
        workspace = new Workspace(model, counter);
        int chances = totals.stream().mapToInt(Population.Total::chance).max().orElse(0) + 1;
        mean = new Parts(chances, totals.size());
        atNode = new Parts(chances, totals.size());
        represented = new double[chances][LANES];
        proved = new double[(1 + grouping.groups().size()) * totals.size()];
        UnknownFactor factor = model.unknownFactor();
        Units sure = factor == null
                ? units
                : units.select(Indices.which(units.size(), row -> factor.level(units, row) >= 0));
        byGroup(sure, grouping.numbers(sure)).forEach((group, own) -> {
            known.put(group, Tile.of(Lane.of(counter, model, own), counter, model, own));
            prove(own, group);
        });
        if (factor != null) {
            Units unsure = units.select(Indices.which(units.size(), row -> factor.level(units, row) < 0));
            prove(unsure, 0);
            byGroup(unsure, grouping.numbers(factor.withLevel(unsure, 0)))
                    .values()
                    .forEach(own -> {
                        List<BlockLikelihood> blocks =
                                SummedLevels.of(model, factor, own).byLevel();
                        uncertain.add(new Uncertain(
                                blocks.stream()
                                        .mapToInt(block ->
                                                grouping.numbers(block.units().select(0))[0])
                                        .toArray(),
                                blocks.stream().map(BlockLikelihood::cases).toList(),
                                blocks.stream()
                                        .map(block -> new IntegratedLikelihood(block, block.rule(level)))
                                        .toList()));
                    });
        }
    }

    private static Map<Integer, Units> byGroup(Units units, int[] numbers) {
        Map<Integer, Units> groups = new TreeMap<>();
        IntStream.range(0, numbers.length)
                .boxed()
                .collect(Collectors.groupingBy(row -> numbers[row]))
                .forEach((group, rows) -> groups.put(
                        group,
                        units.select(rows.stream().mapToInt(Integer::intValue).toArray())));
        return groups;
    }

    private void prove(Units units, int group) {
        for (int row = 0; row < units.size(); row++) {
            for (int k = 0; k < totals.size(); k++) {
                add(proved, group, k, totals.get(k).provedBy(units.histories()[row].code()) ? units.counts()[row] : 0);
            }
        }
    }

    private void add(double[] sums, int group, int total, double value) {
        sums[total] += value;
        sums[group * totals.size() + total] += group > 0 ? value : 0;
    }

    /** The animals that their captures prove to belong to each total. */
    public double[] proved() {
        return proved;
    }

    /** The expected totals at some values. The nodes are those of a centre, so that differences about it have no jumps. */
    public double[] expected(double[] values, double[] centre) {
        model.heterogeneity().quadrature(model.heterogeneity().continuous() ? centre : values, level, nodes);
        double[] sums = new double[proved.length];
        visit(values, null, (group, counts, n) -> {
            for (int c = 0; c < represented.length; c++) {
                Arrays.fill(represented[c], 0, n, 0);
                KERNELS.addRatio(counts, mean.caught[c], represented[c], n);
            }
            addTotals(sums, group, counts, n);
        });
        return sums;
    }

    /** The totals with the missed animals drawn: each caught one has m of them with the probability p* (1 − p*)^m. */
    public double[] drawn(double[] values, RandomStream random) {
        model.heterogeneity().quadrature(values, level, nodes);
        double[] sums = new double[proved.length];
        visit(values, random, (group, counts, n) -> {
            for (int c = 0; c < represented.length; c++) {
                drawMissed(mean.caught[c], counts, represented[c], n, random);
            }
            addTotals(sums, group, counts, n);
        });
        return sums;
    }

    private void drawMissed(double[] caught, double[] counts, double[] out, int n, RandomStream random) {
        for (int i = 0; i < n; i++) {
            logMissed[i] = 1 - caught[i];
        }
        KERNELS.log(logMissed, logMissed, n);
        random.uniforms(work, n);
        KERNELS.log(work, work, n);
        // Past the limit a total means nothing, and its square must stay finite.
        for (int i = 0; i < n; i++) {
            out[i] = counts[i] + Math.min(Math.floor(work[i] / (logMissed[i] - Kernels.TINY)), MOST_MISSED);
        }
        for (int i = 0; i < n; i++) {
            if (counts[i] != 1) {
                double missed = counts[i] > 0
                        ? random.poisson(random.gamma(counts[i]) * (1 - caught[i]) / Math.max(caught[i], Kernels.TINY))
                        : 0;
                out[i] = counts[i] + Math.min(missed, MOST_MISSED);
            }
        }
    }

    private void addTotals(double[] sums, int group, double[] counts, int n) {
        for (int k = 0; k < totals.size(); k++) {
            double lost = removals ? KERNELS.dot(counts, mean.removed[k], n) : 0;
            add(
                    sums,
                    group,
                    k,
                    KERNELS.dot(mean.members[k], represented[totals.get(k).chance()], n) - lost);
        }
    }

    /** The variance of {@link #drawn} at some values. */
    public double[] variances(double[] values) {
        model.heterogeneity().quadrature(values, level, nodes);
        double[] sums = new double[proved.length];
        visit(values, null, (group, counts, n) -> {
            for (int k = 0; k < totals.size(); k++) {
                for (int i = 0; i < n; i++) {
                    double missed = Math.max(0, 1 - mean.caught[totals.get(k).chance()][i]);
                    add(sums, group, k, counts[i] * missed * weight(k, i) * weight(k, i));
                }
            }
        });
        for (Uncertain set : uncertain) {
            for (int t = 0; t < set.tiles.get(0).length; t++) {
                addDoubtOfLevels(set, t, values, sums);
            }
        }
        return sums;
    }

    /**
     * The cumulants of {@link #drawn} at some values, where all levels are known. For each total in turn there are its covariances with
     * the totals of its group, and then its third cumulant.
     */
    public double[] cumulants(double[] values) {
        model.heterogeneity().quadrature(values, level, nodes);
        int size = totals.size();
        double[] sums = new double[proved.length * (size + 1)];
        visit(values, null, (group, counts, n) -> {
            for (int k = 0; k < size; k++) {
                double[] caught = mean.caught[totals.get(k).chance()];
                int at = (group * size + k) * (size + 1);
                for (int i = 0; i < n; i++) {
                    work[i] = counts[i] * Math.max(0, 1 - caught[i]) * weight(k, i) / Math.max(caught[i], Kernels.TINY);
                    sums[at + size] += work[i] * mean.members[k][i] * weight(k, i) * (2 - caught[i]);
                }
                for (int other = 0; other < size; other++) {
                    sums[at + other] +=
                            totals.get(other).chance() == totals.get(k).chance()
                                    ? KERNELS.dot(work, mean.members[other], n)
                                    : 0;
                }
            }
        });
        return sums;
    }

    private double weight(int total, int lane) {
        return mean.members[total][lane]
                / Math.max(mean.caught[totals.get(total).chance()][lane], Kernels.TINY);
    }

    /** Adds the variance that comes of not knowing which level an animal has. */
    private void addDoubtOfLevels(Uncertain set, int tile, double[] values, double[] sums) {
        double[][] shares = shares(set, tile, values);
        double[] counts = set.tiles.get(0)[tile].counts();
        double[][] means = new double[totals.size()][counts.length];
        for (int own = 0; own < shares.length; own++) {
            average(set.tiles.get(own)[tile], values);
            for (int k = 0; k < means.length; k++) {
                for (int i = 0; i < counts.length; i++) {
                    double part = weight(k, i) - (removals ? mean.removed[k][i] : 0);
                    double square = counts[i] * shares[own][i] * part * part;
                    means[k][i] += shares[own][i] * part;
                    sums[k] += square;
                    sums[set.groups[own] * means.length + k] += set.groups[own] > 0 ? square * (1 - shares[own][i]) : 0;
                }
            }
        }
        for (int k = 0; k < means.length; k++) {
            KERNELS.multiply(means[k], means[k], means[k], counts.length);
            sums[k] -= KERNELS.dot(counts, means[k], counts.length);
        }
    }

    /** Takes so many animals in each of a tile's lanes, whose parts are in {@link #mean}. */
    private interface Visitor {
        void visit(int group, double[] counts, int lanes);
    }

    /** The animals of an unknown level are shared out among the levels: at random if there is a stream, else as expected. */
    private void visit(double[] values, @Nullable RandomStream random, Visitor visitor) {
        known.forEach((group, tiles) -> {
            for (Tile tile : tiles) {
                average(tile, values);
                visitor.visit(group, tile.counts(), tile.lanes());
            }
        });
        for (Uncertain set : uncertain) {
            for (int t = 0; t < set.tiles.get(0).length; t++) {
                double[][] shares = shares(set, t, values);
                double[] left = set.tiles.get(0)[t].counts().clone();
                double[] rest = Doubles.map(left, count -> 1);
                for (int own = 0; own < shares.length; own++) {
                    double[] counts = new double[left.length];
                    for (int i = 0; i < left.length; i++) {
                        double share =
                                own == shares.length - 1 || shares[own][i] >= rest[i] ? 1 : shares[own][i] / rest[i];
                        counts[i] = random == null || share == 1
                                ? left[i] * share
                                : Math.min(left[i], random.binomial(left[i], share));
                        left[i] -= counts[i];
                        rest[i] -= shares[own][i];
                    }
                    average(set.tiles.get(own)[t], values);
                    visitor.visit(set.groups[own], counts, counts.length);
                }
            }
        }
    }

    /** The probability of each level given the history, by level and lane. */
    private double[][] shares(Uncertain set, int tile, double[] values) {
        double[] prior = new double[set.groups.length];
        requireNonNull(model.unknownFactor()).shares(values, prior);
        double[][] logs = Doubles.rows(prior.length, own -> {
            set.likelihoods.get(own).placeNodes(values);
            return set.likelihoods.get(own).logs(set.tiles.get(own)[tile], values, false);
        });
        double[][] byLane = Doubles.rows(
                set.tiles.get(0)[tile].lanes(),
                i -> Weights.fromLogs(
                                Doubles.tabulate(
                                        prior.length, own -> logs[own][i] + Elementary.log(prior[own] + Kernels.TINY)),
                                1)
                        .values());
        return Doubles.rows(prior.length, own -> Doubles.map(byLane, lane -> lane[own]));
    }

    /** Averages a tile's parts over the individual effects: p* and a as in the population, and a loss as the animal's history suggests. */
    private void average(Tile tile, double[] values) {
        workspace.load(tile, values, false);
        if (model.heterogeneity().dimensions() == 0) {
            removals = counter.count(workspace, mean.caught, mean.members, mean.removed);
            return;
        }
        int n = tile.lanes();
        for (int node = 0; node < nodes.count(); node++) {
            workspace.moveTo(nodes, node, values);
            removals = counter.count(workspace, atNode.caught, atNode.members, atNode.removed);
            addNode(node, atNode.caught, mean.caught, n);
            addNode(node, atNode.members, mean.members, n);
            if (removals) {
                kernel.probability(workspace, work);
                Arrays.fill(histories, 0, node == 0 ? n : 0, 0);
                KERNELS.addScaled(nodes.weight(node), work, histories, n);
                for (double[] row : atNode.removed) {
                    KERNELS.multiply(work, row, row, n);
                }
                addNode(node, atNode.removed, mean.removed, n);
            }
        }
        for (int k = 0; removals && k < totals.size(); k++) {
            for (int i = 0; i < n; i++) {
                mean.removed[k][i] /= histories[i] + Kernels.TINY;
            }
        }
    }

    private void addNode(int node, double[][] rows, double[][] sums, int n) {
        for (int r = 0; r < rows.length; r++) {
            Arrays.fill(sums[r], 0, node == 0 ? n : 0, 0);
            KERNELS.addScaled(nodes.weight(node), rows[r], sums[r], n);
        }
    }
}
