package murre.math.linear;

import java.io.Serializable;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.Kernels;
import org.jspecify.annotations.Nullable;

/** A vector that keeps its zeros only if they are few enough for the vector kernels to be quicker. */
public final class ColumnVector implements Serializable {
    /** The kernels do about this many entries in the time of one that is looked up. */
    private static final int SPEED_OF_KERNELS = 6;

    private final int @Nullable [] places;
    private final double[] entries;

    private ColumnVector(int @Nullable [] places, double[] entries) {
        this.places = places;
        this.entries = entries;
    }

    public static ColumnVector of(double[] all) {
        int[] places = Indices.which(all.length, i -> all[i] != 0);
        return places.length * SPEED_OF_KERNELS > all.length + SPEED_OF_KERNELS
                ? new ColumnVector(null, all)
                : new ColumnVector(places, Doubles.map(places, i -> all[i]));
    }

    /** Adds a multiple of this to the start of {@code sum}. */
    public void addTo(double[] sum, double scale) {
        if (places == null) {
            Kernels.BEST.addScaled(scale, entries, sum, entries.length);
            return;
        }
        for (int k = 0; k < places.length; k++) {
            sum[places[k]] += scale * entries[k];
        }
    }

    /** The inner product with the start of {@code other}. */
    public double dot(double[] other) {
        if (places == null) {
            return Kernels.BEST.dot(entries, other, entries.length);
        }
        double sum = 0;
        for (int k = 0; k < places.length; k++) {
            sum += entries[k] * other[places[k]];
        }
        return sum;
    }
}
