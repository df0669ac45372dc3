package murre.inference;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Keeps the results of a fit's long steps, so that the fit can be stopped and run again without repeating them. A fit is
 * deterministic, so running it again with those results at hand ends in the same draws.
 */
public interface StepCache {
    /** Keeps nothing. */
    StepCache NONE = new StepCache() {
        @Override
        public Optional<double[][]> recall(String step) {
            return Optional.empty();
        }

        @Override
        public void keep(String step, double[][] result) {}
    };

    /** The result of a step that was done before. */
    Optional<double[][]> recall(String step);

    void keep(String step, double[][] result);

    /** The result of a step, recalled or worked out now. */
    default double[][] step(String name, Supplier<double[][]> work) {
        return recall(name).orElseGet(() -> {
            double[][] result = work.get();
            keep(name, result);
            return result;
        });
    }

    /**
     * Names a step by all the numbers that go into it, so that a result is never taken for another's, even by a version that
     * reaches the step in another way. A kind whose result changes its layout or its meaning needs a new word. Checkpoints
     * store the names, so the words stay as they are even where the code has since chosen others.
     */
    static String name(String kind, double[] settings, List<double[]> inputs) {
        long hash = 0;
        for (double[] row : Stream.concat(Stream.of(settings), inputs.stream()).toList()) {
            hash = mix(hash, row.length);
            for (double value : row) {
                hash = mix(hash, Double.doubleToLongBits(value));
            }
        }
        return kind + "-" + HexFormat.of().toHexDigits(hash);
    }

    private static long mix(long hash, long value) {
        long mixed = (hash + value + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }
}
