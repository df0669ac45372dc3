package murre.inference.subsample;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.inference.Progress;
import murre.inference.StepCache;

/** Runs a task for each subsample. They go in waves, and each wave's results are kept as it ends. */
final class SubsampleTasks {
    private static final int TASKS_PER_CORE = 4;

    private SubsampleTasks() {}

    /**
     * The result of each item, recalled or worked out now.
     *
     * @param name gives the name of an item's step in the cache
     */
    static <B, I, P> List<double[][]> run(
            Blocks<B> blocks,
            List<I> items,
            Function<I, String> name,
            Blocks.BlockWork<B, I, P> piece,
            Blocks.JointWork<P, I, double[][]> work,
            StepCache cache,
            Progress progress) {
        Map<Integer, double[][]> results = new TreeMap<>();
        for (int i = 0; i < items.size(); i++) {
            int own = i;
            cache.recall(name.apply(items.get(i))).ifPresent(result -> results.put(own, result));
        }
        List<Integer> left = IntStream.range(0, items.size())
                .filter(i -> !results.containsKey(i))
                .boxed()
                .toList();
        int size = TASKS_PER_CORE * blocks.cores();
        for (int from = 0; from < left.size(); from += size) {
            List<Integer> wave = left.subList(from, Math.min(left.size(), from + size));
            progress.pass((double) from / left.size(), (double) (from + wave.size()) / left.size());
            List<double[][]> done = blocks.gather(wave.stream().map(items::get).toList(), piece, work);
            for (int i = 0; i < wave.size(); i++) {
                results.put(wave.get(i), done.get(i));
                cache.keep(name.apply(items.get(wave.get(i))), done.get(i));
            }
        }
        return List.copyOf(results.values());
    }
}
