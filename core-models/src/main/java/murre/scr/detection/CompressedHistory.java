package murre.scr.detection;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import murre.data.Numbering;
import murre.scr.Animal;
import murre.scr.SpatialData;

/** An animal's history, for one class that it may be in, as spells of like occasions. */
public record CompressedHistory(int animalClass, Spell[] spells) implements Serializable {
    /**
     * Occasions on which the animal faced the same hazards.
     *
     * @param condition the number of the {@link DetectorConditions} that held
     * @param visited the detectors whose regime differs from that in those conditions, because the animal has been there
     */
    record Spell(int condition, int occasions, Contact[] visited, Contact[] captures) implements Serializable {
        Spell plus(Spell later) {
            Stream<Contact> both = Stream.concat(Arrays.stream(captures), Arrays.stream(later.captures));
            return new Spell(condition, occasions + later.occasions, visited, both.toArray(Contact[]::new));
        }
    }

    /** A detector under a regime, and the detections there. */
    record Contact(int detector, int regime, int count) implements Serializable {}

    /** Builds histories, and numbers the distinct detector conditions that they meet. */
    static final class Builder {
        private final DetectionModel detection;
        private final SpatialData data;
        private final Numbering<DetectorConditions> conditions = new Numbering<>();
        private final Map<List<Integer>, Integer> byOccasion = new HashMap<>();

        Builder(DetectionModel detection, SpatialData data) {
            this.detection = detection;
            this.data = data;
        }

        List<DetectorConditions> conditions() {
            return conditions.values();
        }

        private int condition(int session, int animalClass, int state, int occasion) {
            return byOccasion.computeIfAbsent(List.of(session, animalClass, state, occasion), key -> {
                double[] effort = data.sessions().get(session).effort()[occasion];
                int[] regimes = new int[effort.length];
                Arrays.setAll(regimes, j -> detection.regime(session, animalClass, state, j, occasion));
                int place = data.firstWithHabitat(session);
                Object content = List.of(place, IntBuffer.wrap(regimes), DoubleBuffer.wrap(effort));
                return conditions.of(content, new DetectorConditions(place, regimes, effort));
            });
        }

        /** An animal's history in one class. Without captures, it is that of an animal that was never detected. */
        CompressedHistory history(int session, int animalClass, List<Animal.Capture> captures, boolean died) {
            int end = Animal.occasionsAtRisk(
                    captures, died, data.sessions().get(session).occasions());
            Map<List<Object>, Spell> spells = new LinkedHashMap<>();
            Set<Integer> met = new TreeSet<>();
            for (int k = 0; k < end; k++) {
                int occasion = k;
                int condition =
                        condition(session, animalClass, met.isEmpty() ? DetectionModel.NAIVE : DetectionModel.MET, k);
                int[] usual = conditions.get(condition).regimes();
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
                        List.of(condition, visited),
                        new Spell(condition, 1, visited.toArray(Contact[]::new), caught),
                        Spell::plus);
                Arrays.stream(caught).forEach(contact -> met.add(contact.detector));
            }
            return new CompressedHistory(animalClass, spells.values().toArray(Spell[]::new));
        }
    }
}
