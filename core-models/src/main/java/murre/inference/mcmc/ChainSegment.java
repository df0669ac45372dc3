package murre.inference.mcmc;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The consecutive draws of one chain that one task makes.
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

    /** The rows that a checkpoint stores. For each chain: {divergences, rows of the state}, the draws, and the state's rows. */
    static <S> double[][] pack(List<ChainSegment<S>> chains, Function<S, List<double[]>> packState) {
        List<double[]> rows = new ArrayList<>();
        for (ChainSegment<S> chain : chains) {
            List<double[]> state = packState.apply(chain.state);
            rows.add(new double[] {chain.divergences, state.size()});
            rows.add(chain.values);
            rows.addAll(state);
        }
        return rows.toArray(double[][]::new);
    }

    static <S> List<ChainSegment<S>> unpack(double[][] packed, int width, Function<List<double[]>, S> unpackState) {
        List<ChainSegment<S>> chains = new ArrayList<>();
        Iterator<double[]> rows = Arrays.asList(packed).iterator();
        while (rows.hasNext()) {
            double[] header = rows.next();
            double[] values = rows.next();
            List<double[]> state = new ArrayList<>();
            while (state.size() < header[1]) {
                state.add(rows.next());
            }
            chains.add(new ChainSegment<>(unpackState.apply(state), values, width, (int) header[0]));
        }
        return chains;
    }
}
