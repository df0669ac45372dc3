package murre.likelihood;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.Units;
import murre.family.Kernel;
import murre.family.SufficientStatistics;
import murre.model.Model;

/**
 * Units that a component of the likelihood scores together.
 *
 * @param row one of them, whose covariates stand for all
 * @param first the lane's first step
 * @param count how many they are
 * @param inputs the component's inputs, by step
 */
record Lane(int row, int first, double count, double[][] inputs, Object attachment) {
    /** Lanes of units whose reduced histories and predictors are equal, sorted by history. */
    static List<Lane> of(Kernel kernel, Model model, Units units) {
        CovariatePatterns patterns = new CovariatePatterns(kernel, model, units);
        Map<History, History> reduced = new HashMap<>();
        Map<History, Map<CovariatePatterns.Key, Lane>> byHistory = new HashMap<>();
        Map<History, Lane> encoded = new HashMap<>();
        for (int row = 0; row < units.size(); row++) {
            History history = reduced.computeIfAbsent(units.histories()[row], kernel::reduce);
            if (history.first() < model.steps()) {
                Lane like = encoded.computeIfAbsent(
                        history, key -> new Lane(0, 0, 0, encode(kernel, key, model.steps()), kernel.attachment(key)));
                Lane own = new Lane(row, history.first(), units.counts()[row], like.inputs, like.attachment);
                Map<CovariatePatterns.Key, Lane> lanes =
                        byHistory.computeIfAbsent(history, key -> new LinkedHashMap<>());
                lanes.merge(patterns.of(row, ""), own, (lane, more) -> lane.withCount(lane.count + more.count));
            }
        }
        return new TreeMap<>(byHistory)
                .values().stream().flatMap(lanes -> lanes.values().stream()).toList();
    }

    /** The number of each row's lane among the kernel's lanes, or −1 for a unit that entered too late to have one. */
    static int[] positions(Kernel kernel, Model model, Units units) {
        CovariatePatterns patterns = new CovariatePatterns(kernel, model, units);
        IntFunction<CovariatePatterns.Key> key = row -> patterns.of(row, kernel.reduce(units.histories()[row]));
        Map<CovariatePatterns.Key, Integer> numbers = new HashMap<>();
        of(kernel, model, units).forEach(lane -> numbers.put(key.apply(lane.row), numbers.size()));
        return IntStream.range(0, units.size())
                .map(row -> numbers.getOrDefault(key.apply(row), -1))
                .toArray();
    }

    private static double[][] encode(Kernel kernel, History history, int steps) {
        double[][] inputs = new double[steps][kernel.bufferCounts().inputs()];
        for (int step = history.first(); step < steps; step++) {
            kernel.encode(history, step, inputs[step]);
        }
        return inputs;
    }

    /** Lanes of units whose predictors are equal, or nothing if there would be more than {@code most}. */
    static Optional<List<Lane>> of(SufficientStatistics statistics, Model model, Units units, int most) {
        CovariatePatterns patterns = new CovariatePatterns(statistics, model, units);
        Map<CovariatePatterns.Key, Lane> lanes = new LinkedHashMap<>();
        for (int row = 0; row < units.size(); row++) {
            History history = units.histories()[row];
            if (history.first() < model.steps()) {
                CovariatePatterns.Key key = patterns.of(row, statistics.pool(history));
                Lane lane = lanes.get(key);
                if (lane == null || history.first() < lane.first) {
                    double[][] inputs = lane == null
                            ? new double[model.steps()]
                                    [statistics.bufferCounts().inputs()]
                            : lane.inputs;
                    lane = new Lane(row, history.first(), 1, inputs, history);
                    lanes.put(key, lane);
                }
                statistics.add(history, units.counts()[row], lane.inputs);
            }
            if (lanes.size() > most) {
                return Optional.empty();
            }
        }
        return Optional.of(lanes.values().stream()
                .sorted(Comparator.comparingInt(Lane::first))
                .toList());
    }

    Lane withCount(double newCount) {
        return new Lane(row, first, newCount, inputs, attachment);
    }
}
