package murre.inference.subsample.selection;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import murre.data.Units;
import org.apache.commons.math3.util.MathArrays;

/**
 * The rows of a subsample that was drawn with unequal probabilities.
 *
 * @param weighted each row, with its count divided by its probability of being drawn
 * @param animals how many of each row's animals are in the subsample, and so get an effect under data augmentation
 */
public record DrawnRows(Units weighted, double[] animals) implements Serializable {
    /** The pieces from all blocks as one. */
    public static DrawnRows join(List<DrawnRows> pieces) {
        Units units = Units.join(pieces.stream().map(DrawnRows::weighted).toList());
        DoubleStream animals = pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece.animals));
        return new DrawnRows(units, animals.toArray());
    }

    /** The subsample's own animals. */
    public Units own() {
        return weighted.withCounts(animals);
    }

    /** The other animals that its rows stand for. */
    public Units represented() {
        return weighted.withCounts(MathArrays.ebeSubtract(weighted.counts(), animals));
    }
}
