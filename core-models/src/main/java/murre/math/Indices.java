package murre.math;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Lists and selections over the indices 0 to n − 1, as R's lapply and which give them. */
public final class Indices {
    private Indices() {}

    /** The values of a function at each index, evaluated in order. */
    public static <T> List<T> list(int n, IntFunction<T> value) {
        return IntStream.range(0, n).mapToObj(value).toList();
    }

    /** The indices that pass a test, rising. */
    public static int[] which(int n, IntPredicate test) {
        return IntStream.range(0, n).filter(test).toArray();
    }
}
