package murre.scr.open;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import murre.scr.Animal;

/**
 * One animal, from the first session in which it was detected to the last.
 *
 * @param catches for each of those sessions, the number of what was seen of it among the study's animals, or −1
 * @param died whether it died at its last capture
 */
record Track(int first, int[] catches, boolean died) implements Serializable {
    /** Joins the animals of the sessions by their names. */
    static List<Track> of(List<Animal> animals) {
        Map<String, SortedMap<Integer, Integer>> byName = new TreeMap<>();
        for (int number = 0; number < animals.size(); number++) {
            byName.computeIfAbsent(animals.get(number).id(), unseen -> new TreeMap<>())
                    .put(animals.get(number).session(), number);
        }
        return byName.values().stream()
                .map(own -> {
                    int[] catches = IntStream.rangeClosed(own.firstKey(), own.lastKey())
                            .map(session -> own.getOrDefault(session, -1))
                            .toArray();
                    return new Track(
                            own.firstKey(),
                            catches,
                            animals.get(catches[catches.length - 1]).died());
                })
                .toList();
    }

    int last() {
        return first + catches.length - 1;
    }

    /** What was seen of it in each session in which it was detected. */
    List<Animal> among(List<Animal> animals) {
        return Arrays.stream(catches)
                .filter(number -> number >= 0)
                .mapToObj(animals::get)
                .toList();
    }
}
