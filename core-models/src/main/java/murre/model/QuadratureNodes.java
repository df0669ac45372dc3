package murre.model;

import java.util.Arrays;

/** The nodes and weights of a rule in one or two dimensions. It is refilled in place, and grows only when it must. */
public final class QuadratureNodes {
    private double[] weights = new double[64];
    private final double[][] scores = new double[Heterogeneity.MOST_DIMENSIONS][64];
    private int count;

    public void clear() {
        count = 0;
    }

    public void add(double weight, double x, double y) {
        if (count == weights.length) {
            weights = Arrays.copyOf(weights, 2 * count);
            Arrays.setAll(scores, dimension -> Arrays.copyOf(scores[dimension], weights.length));
        }
        weights[count] = weight;
        scores[0][count] = x;
        scores[1][count++] = y;
    }

    /** Scales the weights to sum to 1, so that a constant is integrated exactly. */
    public void normalise() {
        double total = 0;
        for (int node = 0; node < count; node++) {
            total += weights[node];
        }
        for (int node = 0; node < count; node++) {
            weights[node] /= total;
        }
    }

    public int count() {
        return count;
    }

    public double weight(int node) {
        return weights[node];
    }

    /** A node's normal score or, in a mixture, its class. */
    public double score(int dimension, int node) {
        return scores[dimension][node];
    }
}
