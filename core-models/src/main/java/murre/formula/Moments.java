package murre.formula;

import java.io.Serializable;
import java.util.stream.DoubleStream;

/** A running weighted mean and variance, by Welford's update, which large means do not harm. */
public final class Moments implements Serializable {

    private double weight;
    private double mean;
    private double squares;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;

    /** Counts a value, unless it is missing. */
    public void add(double value, double count) {
        if (Double.isFinite(value) && count > 0) {
            weight += count;
            least = Math.min(least, value);
            most = Math.max(most, value);
            double gap = value - mean;
            mean += gap * (count / weight);
            squares += count * gap * (value - mean);
        }
    }

    public Moments merge(Moments other) {
        add(other.mean, other.weight);
        squares += other.squares;
        least = Math.min(least, other.least);
        most = Math.max(most, other.most);
        return this;
    }

    /** The least and the greatest value, if there is any. */
    public DoubleStream ends() {
        return weight > 0 ? DoubleStream.of(least, most) : DoubleStream.empty();
    }

    public double weight() {
        return weight;
    }

    public double mean() {
        return mean;
    }

    /** The sd with the divisor n − 1, as in R. */
    public double sd() {
        return weight > 1 ? Math.sqrt(squares / (weight - 1)) : 0;
    }
}
