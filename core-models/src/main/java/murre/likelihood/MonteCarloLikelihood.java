package murre.likelihood;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import murre.family.Kernel;
import murre.family.KernelBuffers;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.QuantileMap;
import murre.math.RandomStream;
import murre.model.Heterogeneity;
import murre.parameter.Link;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * A block's log likelihood with each integral estimated from particles (King et al., equation 4).
 *
 * <p>Stratified particles come in mirrored pairs, z in one stratum and −z in its opposite. Each is still uniform in its
 * stratum, so the estimate stays unbiased, but the linear part of the error cancels. That matters because units which
 * share an estimate raise its error to the power of their number. A second effect takes its strata in a scrambled
 * order, shifted at random in each lane.
 */
public final class MonteCarloLikelihood {
    private static final Kernels KERNELS = Kernels.BEST;
    private static final QuantileMap NORMAL = QuantileMap.logisticToNormal();

    private final Heterogeneity heterogeneity;
    private final Kernel kernel;
    private final boolean stratified;
    private final int particles;
    private final int stride;
    private final Tile[] tiles;
    private final ToDoubleFunction<double[]> otherTerms;
    private final Workspace workspace;
    private final double[][] variates = new double[Heterogeneity.MOST_DIMENSIONS][KernelBuffers.LANES];
    private final int[] rotations = new int[KernelBuffers.LANES];
    private final double[] conditional = new double[KernelBuffers.LANES];
    private final double[] mean = new double[KernelBuffers.LANES];

    /**
     * Prepares a block whose counts are whole numbers and whose model has continuous individual effects.
     *
     * @param cap the most units that share one estimate; 1 makes the likelihood unbiased
     */
    public MonteCarloLikelihood(BlockLikelihood block, boolean stratified, int particles, int cap) {
        this.stratified = stratified;
        this.particles = particles;
        heterogeneity = block.model().heterogeneity();
        kernel = block.kernel();
        stride = stride(particles);
        tiles = block.repeated(cap);
        otherTerms = block.openOtherTerms();
        workspace = new Workspace(block.model(), kernel);
    }

    /** The log likelihood from the middle of each of {@code particles} equally likely strata. */
    public static LogDensity midpoints(BlockLikelihood block, int particles) {
        int stride = stride(particles);
        double[] scores = Doubles.tabulate(particles, j -> NORMAL.apply(Link.LOGIT.apply((j + 0.5) / particles)));
        return new IntegratedLikelihood(block, (values, nodes) -> {
            nodes.clear();
            for (int j = 0; j < particles; j++) {
                nodes.add(1.0 / particles, scores[j], scores[(int) (((long) j * stride + particles / 2) % particles)]);
            }
        });
    }

    /** A step near the golden section that visits every stratum, which spreads pairs of strata evenly over the plane. */
    private static int stride(int particles) {
        int stride = (int) Math.ceil(0.382 * particles);
        while (ArithmeticUtils.gcd(stride, particles) != 1) {
            stride++;
        }
        return stride;
    }

    /** One random estimate of the log likelihood. */
    public double at(double[] values, RandomStream random) {
        double sum = otherTerms.applyAsDouble(values);
        for (Tile tile : tiles) {
            int n = tile.lanes();
            workspace.load(tile, values, false);
            Arrays.fill(mean, 0, n, 0);
            for (int i = 0; i < n && heterogeneity.dimensions() > 1; i++) {
                rotations[i] = (int) random.below(particles);
            }
            for (int j = 0; j < (stratified ? (particles + 1) / 2 : particles); j++) {
                draw(j, n, random);
                // The middle stratum of an odd number is its own mirror image.
                double weight = (stratified && 2 * j + 1 == particles ? 0.5 : 1) / particles;
                addParticle(values, 1, weight);
                if (stratified) {
                    addParticle(values, -1, weight);
                }
            }
            KERNELS.log(mean, mean, n);
            KERNELS.addScaled(1, workspace.offsets(), mean, n);
            sum += KERNELS.dot(tile.counts(), mean, n);
        }
        return sum;
    }

    private void draw(int stratum, int n, RandomStream random) {
        double strata = stratified ? particles : 1;
        for (int d = 0; d < heterogeneity.dimensions(); d++) {
            double[] row = variates[d];
            random.uniforms(row, n);
            if (stratified && d > 0) {
                for (int i = 0; i < n; i++) {
                    row[i] += (double) (((long) stratum * stride + rotations[i]) % particles);
                }
            }
            double below = stratified && d == 0 ? stratum : 0;
            for (int i = 0; i < n; i++) {
                row[i] = (below + row[i]) / (strata - below - row[i]);
            }
            KERNELS.log(row, row, n);
            for (int i = 0; i < n; i++) {
                row[i] = heterogeneity.variate(NORMAL.apply(row[i]));
            }
        }
    }

    private void addParticle(double[] values, int sign, double weight) {
        for (int d = 0; d < heterogeneity.dimensions(); d++) {
            workspace.shift(d, sign * values[heterogeneity.scale(d)], variates[d]);
        }
        kernel.probability(workspace, conditional);
        KERNELS.addScaled(weight, conditional, mean, workspace.lanes());
    }
}
