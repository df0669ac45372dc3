package murre.likelihood;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.diagnostics.Sample;
import murre.family.KernelBuffers;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.linear.Cholesky;
import murre.math.linear.Quadratic;
import murre.math.linear.SparseMatrix;
import murre.model.ExpansionRequest;
import murre.model.Heterogeneity;
import murre.model.UnknownFactor;
import murre.parameter.Parameters;

/**
 * A block's second-order expansion, from differences of its gradient in a few directions.
 *
 * <p>Parameters get colours, such that no lane depends on two of one colour. No bird is at two sites, so all sites of a
 * formula have the same colour. One difference moves a whole colour, and each lane's change of gradient goes to the row
 * of the one parameter that moved in it. The number of colours is about the number of parameters that one unit depends on.
 */
final class BlockExpansion {
    /** The steps, on the scale of a linear predictor, at which rounding and the higher derivatives do about equal harm. */
    private static final double CENTRAL_STEP = 1e-5;

    private static final double FORWARD_STEP = 1e-7;

    private final BlockLikelihood block;
    private final Parameters parameters;
    private final int level;
    private final double[] centre;
    private final LogDensity likelihood;
    private final double[] slopes;

    /** A difference runs from {@code back} steps behind the centre, 0 or 1, to one step ahead. */
    private final int back;

    private final double step;

    /** The rows of the Hessian; empty for a parameter that is fixed, or on which the block does not depend. */
    private final double[][] rows;

    private BlockExpansion(BlockLikelihood block, ExpansionRequest asked) {
        this.block = block;
        level = asked.level();
        centre = asked.centre();
        back = asked.central() ? 1 : 0;
        step = asked.central() ? CENTRAL_STEP : FORWARD_STEP;
        slopes = new double[centre.length];
        parameters = block.model().parameters();
        likelihood = block.near(centre, level, null);
        rows = new double[centre.length][0];
    }

    static Quadratic of(BlockLikelihood block, ExpansionRequest asked) {
        return new BlockExpansion(block, asked).expand();
    }

    private Quadratic expand() {
        double value = likelihood.at(centre, slopes);
        List<int[]> colours = colours();
        BitSet alone = new BitSet();
        colours.stream().filter(colour -> colour.length == 1).forEach(colour -> alone.set(colour[0]));
        differenceEach(alone);
        SparseMatrix sum = collect(alone);
        for (int[] colour : colours) {
            if (colour.length > 1) {
                differenceTogether(colour);
                sum = sum.plus(1, collect(alone));
            }
        }
        return new Quadratic(centre, value, slopes, sum.symmetrised());
    }

    /**
     * The rows that are ready, which are then forgotten. An entry between a parameter that was moved alone and one that was
     * not is taken from the former's row only, and doubled because the matrix will be averaged with its transpose.
     */
    private SparseMatrix collect(BitSet alone) {
        return SparseMatrix.of(centre.length, i -> {
            double[] row = rows[i];
            rows[i] = new double[0];
            for (int j = 0; j < row.length; j++) {
                row[j] *= alone.get(i) == alone.get(j) ? 1 : alone.get(i) ? 2 : 0;
            }
            for (int j : parameters.fixed().keySet()) {
                if (j < row.length) {
                    row[j] = 0;
                }
            }
            return row;
        });
    }

    private String term(int parameter) {
        return parameters.all().get(parameter).name().stem();
    }

    /**
     * Colours the free parameters greedily, those that meet the most others first. A colour keeps to one term: a year could
     * share one with the few sites that lack it, but a parameter is much quicker moved alone.
     */
    private List<int[]> colours() {
        BitSet[] met = Stream.generate(BitSet::new).limit(centre.length).toArray(BitSet[]::new);
        BitSet own = new BitSet(centre.length);
        IntConsumer mark = own::set;
        Heterogeneity heterogeneity = block.model().heterogeneity();
        UnknownFactor factor = block.model().unknownFactor();
        int[] everywhere = IntStream.concat(
                        IntStream.range(0, heterogeneity.dimensions()).map(heterogeneity::scale),
                        IntStream.concat(
                                IntStream.of(heterogeneity.share()).filter(share -> share >= 0),
                                factor == null
                                        ? IntStream.empty()
                                        : IntStream.range(0, factor.levels().size() - 1)
                                                .map(k -> factor.firstShare() + k)))
                .toArray();
        for (List<Tile> tiles : block.tiles()) {
            for (int lane = 0; lane < tiles.get(0).lanes(); lane++) {
                own.clear();
                for (Tile tile : tiles) {
                    tile.parameters(lane, mark);
                }
                for (int i = own.nextSetBit(0); i >= 0; i = own.nextSetBit(i + 1)) {
                    met[i].or(own);
                }
            }
        }
        BitSet free = new BitSet();
        Arrays.stream(parameters.free()).forEach(free::set);
        List<BitSet> colours = new ArrayList<>();
        for (int i : Sample.descendingOrder(Doubles.map(met, BitSet::cardinality))) {
            if (free.get(i) && !met[i].isEmpty()) {
                colourFor(i, met[i], colours).set(i);
            }
        }
        Stream<int[]> ofEffects = Arrays.stream(everywhere).filter(free::get).mapToObj(i -> new int[] {i});
        return Stream.concat(colours.stream().map(colour -> colour.stream().toArray()), ofEffects)
                .toList();
    }

    /** The first colour of a parameter's term that holds none of the parameters it meets, or else a new one. */
    private BitSet colourFor(int parameter, BitSet met, List<BitSet> colours) {
        for (BitSet colour : colours) {
            if (!colour.intersects(met) && term(colour.nextSetBit(0)).equals(term(parameter))) {
                return colour;
            }
        }
        colours.add(new BitSet());
        return colours.get(colours.size() - 1);
    }

    /**
     * The rows of parameters that have a colour to themselves. The coefficients of a formula move along uncorrelated
     * combinations, since differences by a year and by its square would lose the little that tells the two apart.
     */
    private void differenceEach(BitSet alone) {
        BitSet left = (BitSet) alone.clone();
        for (Parameters.Group whole : parameters.groups()) {
            Parameters.Group group = whole.only(alone::get);
            differenceRotated(group.members(), group.columns().root());
            Arrays.stream(group.members()).forEach(left::clear);
        }
        left.stream().forEach(i -> differenceRotated(new int[] {i}, Cholesky.of(new double[][] {{1}})));
    }

    private void differenceRotated(int[] members, Cholesky root) {
        double[] behind = slopes.clone();
        for (int k = 0; k < members.length; k++) {
            double[] direction = new double[members.length];
            direction[k] = step;
            root.solveTransposed(direction);
            rows[members[k]] = new double[centre.length];
            likelihood.at(moved(members, direction, 1), rows[members[k]]);
            if (back > 0) {
                likelihood.at(moved(members, direction, -back), behind);
            }
            Kernels.BEST.addScaled(-1, behind, rows[members[k]], centre.length);
        }
        double[] column = new double[members.length];
        for (int j = 0; j < centre.length; j++) {
            for (int k = 0; k < members.length; k++) {
                column[k] = rows[members[k]][j] / ((1 + back) * step);
            }
            root.multiply(column);
            for (int k = 0; k < members.length; k++) {
                rows[members[k]][j] = column[k];
            }
        }
    }

    private void differenceTogether(int[] colour) {
        double[] steps = Doubles.map(colour, i -> step / parameters.all().get(i).columnScale());
        Arrays.stream(colour).forEach(i -> rows[i] = new double[centre.length]);
        double[] unused = new double[centre.length];
        double[][] byLane = new double[KernelBuffers.LANES][];
        IdentityHashMap<Tile, List<Tile>> sets = new IdentityHashMap<>();
        block.tiles().forEach(tiles -> tiles.forEach(tile -> sets.put(tile, tiles)));
        LogDensity routed = block.near(centre, level, tile -> {
            Arrays.fill(byLane, unused);
            for (int lane = 0; lane < tile.lanes(); lane++) {
                int own = lane;
                for (Tile same : requireNonNull(sets.get(tile))) {
                    same.parameters(lane, i -> byLane[own] = rows[i].length > 0 ? rows[i] : byLane[own]);
                }
            }
            return byLane;
        });
        routed.at(moved(colour, steps, -back), unused);
        Arrays.stream(colour).forEach(i -> Arrays.setAll(rows[i], j -> -rows[i][j]));
        routed.at(moved(colour, steps, 1), unused);
        for (int k = 0; k < colour.length; k++) {
            double[] row = rows[colour[k]];
            double width = (1 + back) * steps[k];
            Arrays.setAll(row, j -> row[j] / width);
        }
    }

    private double[] moved(int[] members, double[] steps, int sign) {
        double[] point = centre.clone();
        for (int k = 0; k < members.length; k++) {
            point[members[k]] += sign * steps[k];
        }
        return point;
    }
}
