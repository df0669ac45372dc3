package murre.data;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Data in numbered blocks, which may lie in this process or across a cluster. Results come back in order, so whatever
 * adds them up gets the same sum on any cluster.
 */
public interface Blocks<T> {
    /** A function that can be sent to an executor. */
    @FunctionalInterface
    interface Work<A, R> extends Serializable {
        R apply(A argument);
    }

    /** Work on one block for one item. */
    @FunctionalInterface
    interface BlockWork<T, I, R> extends Serializable {
        /** Computes the result for the block with the given number. */
        R apply(T block, int number, I item);
    }

    /** Work for one item on the pieces that all blocks gave it. */
    @FunctionalInterface
    interface JointWork<P, I, R> extends Serializable {
        /** Computes the result from the pieces, which come in the order of their blocks. */
        R apply(List<P> pieces, I item);
    }

    /** Blocks that are worked on one after another in the calling thread. */
    static <T> Blocks<T> local(List<T> blocks) {
        return new LocalBlocks<>(List.copyOf(blocks));
    }

    int count();

    /** How many tasks can run at once. No result may depend on it. */
    default int cores() {
        return 1;
    }

    /** Derives a new block from each, which is kept where it was made. */
    <U> Blocks<U> map(Work<T, U> work);

    /** Runs one task for each item and block, and returns the results by item, then by block. */
    <I, R> List<List<R>> cross(List<I> items, BlockWork<T, I, R> work);

    /** Runs one task for each item, on a piece of every block. The pieces do not pass through the driver. */
    <I, P, R> List<R> gather(List<I> items, BlockWork<T, I, P> piece, JointWork<P, I, R> work);

    /** The blocks, if the driver holds them: a single small sum is quicker done there than sent out. */
    Optional<List<T>> onDriver();

    /** Brings the blocks to this thread, one at a time and in order. */
    void forEach(Consumer<T> action);

    /** A result for each block. It is sent to the driver, so it should be small. */
    default <R> List<R> each(Work<T, R> work) {
        return onDriver()
                .map(blocks -> blocks.stream().map(work::apply).toList())
                .orElseGet(() -> cross(List.of(0), (block, number, item) -> work.apply(block))
                        .get(0));
    }
}
