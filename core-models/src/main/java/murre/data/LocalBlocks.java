package murre.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import murre.math.Indices;

/** Blocks in this process, worked on by the calling thread. */
record LocalBlocks<T>(List<T> blocks) implements Blocks<T> {
    @Override
    public int count() {
        return blocks.size();
    }

    @Override
    public <U> Blocks<U> map(Work<T, U> work) {
        return new LocalBlocks<>(each(work));
    }

    @Override
    public <I, R> List<List<R>> cross(List<I> items, BlockWork<T, I, R> work) {
        return items.stream().map(item -> apply(work, item)).toList();
    }

    @Override
    public <I, P, R> List<R> gather(List<I> items, BlockWork<T, I, P> piece, JointWork<P, I, R> work) {
        return items.stream().map(item -> work.apply(apply(piece, item), item)).toList();
    }

    @Override
    public Optional<List<T>> onDriver() {
        return Optional.of(blocks);
    }

    private <I, R> List<R> apply(BlockWork<T, I, R> work, I item) {
        return Indices.list(count(), number -> work.apply(blocks.get(number), number, item));
    }

    @Override
    public void forEach(Consumer<T> action) {
        blocks.forEach(action);
    }
}
