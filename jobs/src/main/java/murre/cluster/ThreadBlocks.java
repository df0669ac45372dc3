package murre.cluster;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import murre.data.Blocks;
import murre.math.Indices;

/** Blocks in this process, worked on by several threads. */
record ThreadBlocks<T>(Threads threads, List<T> blocks) implements Blocks<T> {
    @Override
    public int count() {
        return blocks.size();
    }

    @Override
    public int cores() {
        return threads.count();
    }

    @Override
    public <U> Blocks<U> map(Work<T, U> work) {
        return new ThreadBlocks<>(threads, each(work));
    }

    @Override
    public <I, R> List<List<R>> cross(List<I> items, BlockWork<T, I, R> work) {
        int count = count();
        List<R> results = threads.run(
                items.size() * count,
                task -> work.apply(blocks.get(task % count), task % count, items.get(task / count)));
        return Indices.list(items.size(), item -> results.subList(item * count, (item + 1) * count));
    }

    @Override
    public <I, P, R> List<R> gather(List<I> items, BlockWork<T, I, P> piece, JointWork<P, I, R> work) {
        return threads.run(
                items.size(),
                task -> Blocks.local(blocks)
                        .gather(List.of(items.get(task)), piece, work)
                        .get(0));
    }

    /** Several blocks are quicker done by several cores. */
    @Override
    public Optional<List<T>> onDriver() {
        return count() > 1 && cores() > 1 ? Optional.empty() : Optional.of(blocks);
    }

    @Override
    public void forEach(Consumer<T> action) {
        blocks.forEach(action);
    }
}
