package murre.scr.survival;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** The occasions of a spell that have one λ₀, and the detector of each capture on them. */
    record Exposure(int rate, int occasions, int[] detectors) implements Serializable {}

    /** Adds derivatives of its log probability to the rows to which they belong. */
    void addSlopes(double[] slopes, double[] byRow) {
        for (int slot = 0; slot < rows.length; slot++) {
            byRow[rows[slot]] += slopes[slot];
        }
    }

    /** The history at one centre. {@code efforts} is by occasion, and equal efforts must be the same array. */
    static SessionHistory of(
            SurvivalDesign design, int centre, double[][] efforts, List<Animal.Capture> captures, boolean died) {
        SurvivalDesign.Occasion[] occasions = design.occasions()[centre];
        int end = Animal.occasionsAtRisk(captures, died, occasions.length);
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
            List<Exposure> exposures = new ArrayList<>();
            byRate.forEach((rate, shared) -> {
                Stream<Animal.Capture> made = captures.stream().filter(capture -> shared.contains(capture.occasion()));
                int[] detectors = made.mapToInt(Animal.Capture::detector).toArray();
                exposures.add(new Exposure(rate, shared.size(), detectors));
            });
            spells.add(new Spell((Integer) key.get(0), (double[]) key.get(1), exposures.toArray(Exposure[]::new)));
        });
        return new SessionHistory(
                spells.toArray(Spell[]::new), captures.size(), rows.build().toArray());
    }
}
