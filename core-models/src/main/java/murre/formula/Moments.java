package murre.formula;

import java.io.Serializable;

/** A running weighted mean and variance, by Welford's update, which large means do not harm. */
final class Moments implements Serializable {
    private static final long serialVersionUID = 1L;

    private double weight;
    private double mean;
    private double squares;

    /** Counts a value, unless it is missing. */
    void add(double value, double count) {
        if (Double.isFinite(value) && count > 0) {
            weight += count;
            double gap = value - mean;
            mean += gap * (count / weight);
            squares += count * gap * (value - mean);
        }
    }

    Moments merge(Moments other) {
        add(other.mean, other.weight);
        squares += other.squares;
        return this;
    }

    double weight() {
        return weight;
    }

    double mean() {
        return mean;
    }

    /** With n − 1 below the line, as in R. */
    double sd() {
        return weight > 1 ? Math.sqrt(squares / (weight - 1)) : 0;
    }
}
