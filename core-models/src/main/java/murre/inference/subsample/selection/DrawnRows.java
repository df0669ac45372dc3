package murre.inference.subsample.selection;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import murre.data.Units;

/**
 * The rows of a subsample that was drawn with unequal probabilities.
 *
 * @param weighted each row, with its count divided by its probability of being drawn
 * @param animals how many of each row's animals are in the subsample, and so get an effect under data augmentation
 */
public record DrawnRows(Units weighted, double[] animals) implements Serializable {
    /** The pieces from all blocks as one. */
    public static DrawnRows join(List<DrawnRows> pieces) {
        return new DrawnRows(
                Units.join(pieces.stream().map(DrawnRows::weighted).toList()),
                pieces.stream()
                        .flatMapToDouble(piece -> Arrays.stream(piece.animals))
                        .toArray());
    }

    /** The subsample's own animals. */
    public Units own() {
        return weighted.withCounts(animals);
    }

    /** The other animals that its rows stand for. */
    public Units represented() {
        return weighted.withCounts(IntStream.range(0, animals.length)
                .mapToDouble(row -> weighted.counts()[row] - animals[row])
                .toArray());
    }
}
