package murre.scr.survival;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.scr.Animal;

/**
 * What befell an animal in one session, as spells of occasions with the same kernel and effort.
 *
 * @param captures how many there were in all
 * @param rows the row to which each of its derivatives belongs: for each spell σ, κ and then its rates
 */
record SessionHistory(Spell[] spells, int captures, int[] rows) implements Serializable {
    /** Occasions that share a sum over the traps. {@code effort} is by detector, or empty where it is 1 at all. */
    record Spell(int shape, double[] effort, Exposure[] exposures) implements Serializable {}

    /** Those of them with one λ₀, and the detector of each capture on them. */
    record Exposure(int rate, int occasions, int[] detectors) implements Serializable {}

    /** {@code efforts} gives each occasion's, with equal ones as the same array. */
    static SessionHistory of(
            SurvivalDesign design, int centre, double[][] efforts, List<Animal.Capture> captures, boolean died) {
        SurvivalDesign.Occasion[] occasions = design.occasions()[centre];
        int end = died ? captures.get(captures.size() - 1).occasion() + 1 : occasions.length;
        Map<List<Object>, Map<Integer, List<Integer>>> grouped = IntStream.range(0, end)
                .boxed()
                .collect(Collectors.groupingBy(
                        j -> List.of(occasions[j].shape(), efforts[j]),
                        LinkedHashMap::new,
                        Collectors.groupingBy(j -> occasions[j].rate(), TreeMap::new, Collectors.toList())));
        List<Spell> spells = new ArrayList<>();
        IntStream.Builder rows = IntStream.builder();
        grouped.forEach((key, byRate) -> {
            SurvivalDesign.Shape shape = design.shapes().get((Integer) key.get(0));
            rows.add(shape.sigma()).add(shape.kappa());
            byRate.keySet().forEach(rows::add);
            spells.add(new Spell(
                    (Integer) key.get(0),
                    (double[]) key.get(1),
                    byRate.entrySet().stream()
                            .map(same -> new Exposure(
                                    same.getKey(),
                                    same.getValue().size(),
                                    captures.stream()
                                            .filter(capture -> same.getValue().contains(capture.occasion()))
                                            .mapToInt(Animal.Capture::detector)
                                            .toArray()))
                            .toArray(Exposure[]::new)));
        });
        return new SessionHistory(
                spells.toArray(Spell[]::new), captures.size(), rows.build().toArray());
    }
}
