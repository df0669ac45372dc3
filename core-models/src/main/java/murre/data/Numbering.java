package murre.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers distinct values in the order in which they are met. */
public final class Numbering<T> {
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final List<T> values = new ArrayList<>();

    /** The number of a value that is told from others by its key. */
    public int of(Object key, T value) {
        return numbers.computeIfAbsent(key, unseen -> values.add(value) ? values.size() - 1 : -1);
    }

    public int of(T value) {
        return of(value, value);
    }

    public T get(int number) {
        return values.get(number);
    }

    public List<T> values() {
        return List.copyOf(values);
    }
}
