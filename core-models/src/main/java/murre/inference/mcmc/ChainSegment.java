package murre.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one task's stretch of one chain yields.
 *
 * @param state where the chain then stands
 * @param values the values of all parameters, draw after draw; one array, because many are slow to send
 */
public record ChainSegment<S>(S state, double[] values, int width, int divergences) implements Serializable {
    /** The draws, one array each. */
    public Stream<double[]> draws() {
        return IntStream.range(0, values.length / width)
                .mapToObj(k -> Arrays.copyOfRange(values, k * width, (k + 1) * width));
    }
}
