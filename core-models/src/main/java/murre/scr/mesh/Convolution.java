package murre.scr.mesh;

import java.util.Arrays;
import murre.math.Kernels;
import org.jspecify.annotations.Nullable;

/** Spreads values from some places of a mesh to others by a {@link StepKernel}, first along the rows and then across them. */
final class Convolution {
    /** Rows are summed in whole blocks, since the extra columns cost less than a scalar remainder. */
    private static final int BLOCK = Kernels.BEST.sumsAtOnce();

    private static final Kernels KERNELS = Kernels.BEST;

    private final Mesh mesh;
    private final int longest;

    /** One row of the input, with zeros for a mesh's width on both sides. */
    private final double[] padded;

    private final double[] row;
    private double[] along = new double[0];
    private double[] alongSlopes = along;
    private int stride;

    Convolution(Mesh mesh) {
        this.mesh = mesh;
        longest = Math.max(mesh.columns, mesh.rows) + BLOCK;
        padded = new double[3 * longest];
        row = new double[longest];
    }

    StepKernel newKernel() {
        return new StepKernel(longest);
    }

    /**
     * Writes at each place of {@code to} the sum of kernel × value over the places of {@code from}.
     *
     * @param slopes unless null, receives the derivatives by the log of the kernel's sd
     */
    void apply(
            StepKernel kernel,
            int reach,
            MeshCentres from,
            double[] values,
            MeshCentres to,
            double[] out,
            double @Nullable [] slopes) {
        stride = whole(to.toColumn - to.fromColumn) + BLOCK + 8;
        int size = stride * Math.max(1, from.toRow - from.fromRow);
        if (size > along.length) {
            along = new double[size + size / 2];
            alongSlopes = new double[along.length];
        }
        Arrays.fill(along, 0, size, 0);
        Arrays.fill(alongSlopes, 0, slopes == null ? 0 : size, 0);
        for (int r = 0; r < from.toRow - from.fromRow; r++) {
            spreadRow(kernel, Math.min(reach, mesh.columns), from, values, r, to, slopes != null);
        }
        Arrays.fill(out, 0, to.count, 0);
        addAcross(kernel.weights, along, reach, from, to, out);
        if (slopes != null) {
            Arrays.fill(slopes, 0, to.count, 0);
            addAcross(kernel.slopes, along, reach, from, to, slopes);
            addAcross(kernel.weights, alongSlopes, reach, from, to, slopes);
        }
    }

    private static int whole(int count) {
        return (count + BLOCK - 1) & -BLOCK;
    }

    private void spreadRow(
            StepKernel kernel,
            int reach,
            MeshCentres from,
            double[] values,
            int r,
            MeshCentres to,
            boolean withSlopes) {
        int start = from.rowStarts[r];
        int end = from.rowStarts[r + 1];
        if (start == end) {
            return;
        }
        int origin = (from.fromRow + r) * mesh.columns;
        int first = from.nodes[start] - origin;
        int length = from.nodes[end - 1] - from.nodes[start] + 1;
        int west = Math.max(to.fromColumn, first - reach);
        int wanted = Math.min(to.toColumn, first + length + reach) - west;
        int n = whole(wanted);
        for (int i = start; i < end; i++) {
            padded[longest + from.nodes[i] - origin] = values[i];
        }
        for (int pass = 0; pass < (withSlopes ? 2 : 1) && n > 0; pass++) {
            double[] steps = pass == 0 ? kernel.weights : kernel.slopes;
            double[] sums = pass == 0 ? along : alongSlopes;
            int at = r * stride + west - to.fromColumn;
            // The sum runs over the values or over the steps, whichever are fewer.
            if (length <= 2 * reach) {
                KERNELS.weightedSums(padded, longest + first, length, steps, longest + west - first, -1, sums, at, n);
            } else {
                KERNELS.weightedSums(
                        steps, longest - reach, 2 * reach + 1, padded, longest + west - reach, 1, sums, at, n);
            }
            // No result may depend on the size of a block.
            Arrays.fill(sums, at + wanted, at + n, 0);
        }
        Arrays.fill(padded, longest + first, longest + first + length, 0);
    }

    private void addAcross(double[] steps, double[] rows, int reach, MeshCentres from, MeshCentres to, double[] out) {
        for (int y = to.fromRow; y < to.toRow; y++) {
            int start = to.rowStarts[y - to.fromRow];
            int end = to.rowStarts[y - to.fromRow + 1];
            int south = Math.max(from.fromRow, y - reach);
            int count = Math.min(from.toRow, y + reach + 1) - south;
            if (start < end && count > 0) {
                int first = to.nodes[start];
                int at = (south - from.fromRow) * stride + first - y * mesh.columns - to.fromColumn;
                KERNELS.weightedSums(
                        steps,
                        longest + south - y,
                        count,
                        rows,
                        at,
                        stride,
                        row,
                        0,
                        whole(to.nodes[end - 1] - first + 1));
                for (int i = start; i < end; i++) {
                    out[i] += row[to.nodes[i] - first];
                }
            }
        }
    }
}
