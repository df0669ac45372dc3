package murre.scr.mesh;

import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The move of an activity centre from one session to the next, on a mesh: a bivariate normal step, given that it ends in
 * the habitat. It owns buffers.
 */
public final class Movement {
    /** The mean length of a bivariate normal step, in sds. */
    public static final double MEAN_PER_SD = Math.sqrt(Math.PI / 2);

    /**
     * Just outside the habitat a coarse mesh has negative areas, which may cancel the others in the chance that a step ends
     * in the habitat. Where less than about this share of the sum is left, the centre stays, so that nothing is divided by 0.
     */
    private static final double CANCELLED = 0.05;

    private final Buffers shared;
    private final StepKernel kernel;

    // By place of the whole mesh, each with its derivative by the log of the distance: what a step from there is
    // multiplied by, and the chance of staying.
    private final double[] scale;
    private final double[] scaleSlopes;
    private final double[] stay;
    private final double[] staySlopes;
    private boolean moving;
    private boolean someStay = true;

    /** What all the movements on one mesh share. */
    public static final class Buffers {
        private final Mesh mesh;
        private final MeshCentres everywhere;
        private final Convolution convolution;
        private final double[] cover;
        private final double[] absoluteCover;
        private final boolean signed;
        private final double[] work;

        /** Zeros, between calls. */
        private final double[] blank;

        public Buffers(Mesh mesh, MeshCentres everywhere) {
            this.mesh = mesh;
            this.everywhere = everywhere;
            convolution = new Convolution(mesh);
            cover = Doubles.tabulate(everywhere.count, i -> mesh.areas[everywhere.nodes[i]]);
            absoluteCover = Doubles.map(cover, Math::abs);
            signed = Doubles.min(cover) <= 0;
            work = new double[cover.length];
            blank = new double[cover.length];
        }
    }

    /** Centres stay where they are, until {@link #set} is called. */
    public Movement(Buffers shared) {
        this.shared = shared;
        kernel = shared.convolution.newKernel();
        scale = new double[shared.cover.length];
        scaleSlopes = new double[scale.length];
        stay = Doubles.tabulate(scale.length, i -> 1);
        staySlopes = new double[scale.length];
    }

    /** Sets the mean length of a step, before any is cut off by the habitat's edge. */
    public void set(double distance, boolean withSlopes) {
        moving = true;
        someStay = false;
        kernel.set(distance / MEAN_PER_SD / shared.mesh.spacing);
        MeshCentres all = shared.everywhere;
        shared.convolution.apply(
                kernel, kernel.reach(0), all, shared.cover, all, scale, withSlopes ? scaleSlopes : null);
        if (shared.signed) {
            shared.convolution.apply(
                    kernel, kernel.reach(0), all, shared.absoluteCover, all, stay, withSlopes ? staySlopes : null);
        }
        for (int i = 0; i < scale.length; i++) {
            double inside = scale[i] == 0 ? Kernels.TINY : scale[i];
            double left = shared.signed ? inside / (stay[i] + Kernels.TINY) / CANCELLED : Double.POSITIVE_INFINITY;
            double stays = Math.abs(left) > 6 ? 0 : Elementary.exp(-left * left);
            staySlopes[i] = stays == 0 || !withSlopes
                    ? 0
                    : -2
                            * left
                            * stays
                            * (scaleSlopes[i] / CANCELLED - left * staySlopes[i])
                            / (stay[i] + Kernels.TINY);
            stay[i] = stays;
            someStay |= stays > 0;
            scale[i] = (1 - stays) / inside;
            scaleSlopes[i] = withSlopes ? -(staySlopes[i] + scale[i] * scaleSlopes[i]) / inside : 0;
        }
    }

    /**
     * Moves the numbers of animals at some places, and writes those that arrive at others.
     *
     * @param known the length of a step that the captures show to have been taken, or 0
     */
    public void forward(MeshCentres from, double[] numbers, MeshCentres to, double known, double[] out) {
        int[] ranks = shared.mesh.ranks;
        if (moving) {
            for (int i = 0; i < from.count; i++) {
                shared.work[i] = numbers[i] * scale[ranks[from.nodes[i]]];
            }
            shared.convolution.apply(
                    kernel, kernel.reach(known / shared.mesh.spacing), from, shared.work, to, out, null);
        }
        for (int i = 0; i < to.count; i++) {
            out[i] = moving ? out[i] * shared.mesh.areas[to.nodes[i]] : 0;
        }
        if (anyStay(from)) {
            from.addTo(1, numbers, shared.blank);
            for (int i = 0; i < to.count; i++) {
                out[i] += shared.blank[ranks[to.nodes[i]]] * stay[ranks[to.nodes[i]]];
            }
            from.clear(shared.blank);
        }
    }

    /**
     * Writes for each place of {@code from} the mean, over its moves, of some values at the places of {@code to}.
     *
     * @param slopes unless null, receives the derivatives by the log of the distance
     */
    public void backward(
            MeshCentres to, double[] values, MeshCentres from, double known, double[] out, double @Nullable [] slopes) {
        int[] ranks = shared.mesh.ranks;
        if (moving) {
            for (int i = 0; i < to.count; i++) {
                shared.work[i] = values[i] * shared.mesh.areas[to.nodes[i]];
            }
            shared.convolution.apply(
                    kernel, kernel.reach(known / shared.mesh.spacing), to, shared.work, from, out, slopes);
        }
        for (int i = 0; i < from.count; i++) {
            int rank = ranks[from.nodes[i]];
            if (slopes != null) {
                slopes[i] = moving ? slopes[i] * scale[rank] + out[i] * scaleSlopes[rank] : 0;
            }
            out[i] = moving ? out[i] * scale[rank] : 0;
        }
        if (anyStay(from)) {
            to.addTo(1, values, shared.blank);
            for (int i = 0; i < from.count; i++) {
                int rank = ranks[from.nodes[i]];
                out[i] += shared.blank[rank] * stay[rank];
                if (slopes != null) {
                    slopes[i] += shared.blank[rank] * staySlopes[rank];
                }
            }
            to.clear(shared.blank);
        }
    }

    private boolean anyStay(MeshCentres places) {
        for (int i = 0; i < places.count && someStay; i++) {
            if (stay[shared.mesh.ranks[places.nodes[i]]] > 0) {
                return true;
            }
        }
        return false;
    }
}
