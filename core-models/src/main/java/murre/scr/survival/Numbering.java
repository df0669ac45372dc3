package murre.scr.survival;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers distinct values in the order in which they are met. */
final class Numbering<T> {
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final List<T> values = new ArrayList<>();

    /** The number of a value that is told from others by its key. */
    int of(Object key, T value) {
        return numbers.computeIfAbsent(key, unseen -> values.add(value) ? values.size() - 1 : -1);
    }

    int of(T value) {
        return of(value, value);
    }

    List<T> values() {
        return List.copyOf(values);
    }
}
