package murre.scr.closed;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.scr.Animal;

/** An animal's history, for one class that it may be in, as spells of like occasions. */
record CompressedHistory(int animalClass, Spell[] spells) implements Serializable {
    /**
     * Occasions on which the animal faced the same hazards.
     *
     * @param visited the detectors whose regime differs from the field's because the animal has been there
     */
    record Spell(int field, int occasions, Contact[] visited, Contact[] captures) implements Serializable {}

    /** A detector under a regime, and the detections there. */
    record Contact(int detector, int regime, int count) implements Serializable {}

    /** Builds traces, and collects the fields that they use. */
    static final class Builder {
        private final DetectionModel detection;
        private final SpatialData data;
        private final List<DetectorConditions> fields = new ArrayList<>();
        private final Map<List<Object>, Integer> byContent = new HashMap<>();
        private final Map<List<Integer>, Integer> byOccasion = new HashMap<>();

        Builder(DetectionModel detection, SpatialData data) {
            this.detection = detection;
            this.data = data;
        }

        List<DetectorConditions> fields() {
            return fields;
        }

        private int field(int session, int animalClass, int state, int occasion) {
            return byOccasion.computeIfAbsent(List.of(session, animalClass, state, occasion), key -> {
                double[] effort = data.sessions().get(session).effort()[occasion];
                int[] regimes = IntStream.range(0, effort.length)
                        .map(j -> detection.regime(session, animalClass, state, j, occasion))
                        .toArray();
                return byContent.computeIfAbsent(
                        List.of(IntBuffer.wrap(regimes), DoubleBuffer.wrap(effort)),
                        content -> fields.add(new DetectorConditions(regimes, effort)) ? fields.size() - 1 : -1);
            });
        }

        /** With no captures, the trace of an animal that was never detected. */
        CompressedHistory history(int session, int animalClass, List<Animal.Capture> captures, boolean died) {
            int end = died
                    ? captures.get(captures.size() - 1).occasion() + 1
                    : data.sessions().get(session).occasions();
            Map<List<Object>, Spell> spells = new LinkedHashMap<>();
            Set<Integer> met = new TreeSet<>();
            for (int k = 0; k < end; k++) {
                int occasion = k;
                int field = field(session, animalClass, met.isEmpty() ? DetectionModel.NAIVE : DetectionModel.MET, k);
                int[] usual = fields.get(field).regimes();
                IntFunction<Integer> regime = j -> met.contains(j)
                        ? detection.regime(session, animalClass, DetectionModel.MET_HERE, j, occasion)
                        : usual[j];
                List<Contact> visited = met.stream()
                        .map(j -> new Contact(j, regime.apply(j), 0))
                        .filter(one -> one.regime != usual[one.detector])
                        .toList();
                Contact[] caught = captures.stream()
                        .filter(capture -> capture.occasion() == occasion)
                        .map(capture ->
                                new Contact(capture.detector(), regime.apply(capture.detector()), capture.count()))
                        .toArray(Contact[]::new);
                spells.merge(
                        List.of(field, visited),
                        new Spell(field, 1, visited.toArray(Contact[]::new), caught),
                        (earlier, one) -> new Spell(
                                field,
                                earlier.occasions + 1,
                                one.visited,
                                Stream.concat(Arrays.stream(earlier.captures), Arrays.stream(caught))
                                        .toArray(Contact[]::new)));
                Arrays.stream(caught).forEach(contact -> met.add(contact.detector));
            }
            return new CompressedHistory(animalClass, spells.values().toArray(Spell[]::new));
        }
    }
}
