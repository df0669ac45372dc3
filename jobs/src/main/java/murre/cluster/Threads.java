package murre.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import murre.math.Indices;

/** Runs tasks on this machine's cores. On data that the driver holds, a local Spark would only add seconds of starting and copying. */
final class Threads implements AutoCloseable {
    private final int count;
    private final Cluster.TaskWatcher watcher;
    private final ExecutorService pool;

    Threads(int count, Cluster.TaskWatcher watcher) {
        this.count = count;
        this.watcher = watcher;
        pool = Executors.newFixedThreadPool(count, task -> {
            Thread thread = new Thread(task, "murre-task");
            thread.setDaemon(true);
            return thread;
        });
    }

    int count() {
        return count;
    }

    /** The results of so many tasks, in order. If some fail, the first of those is thrown. */
    <R> List<R> run(int tasks, IntFunction<R> task) {
        watcher.update(0, 0, count);
        List<Future<R>> futures = Indices.list(tasks, number -> pool.submit(() -> task.apply(number)));
        List<R> results = new ArrayList<>();
        try {
            for (Future<R> future : futures) {
                results.add(future.get());
                watcher.update(results.size(), tasks, count);
            }
            return results;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted", e);
        } finally {
            futures.forEach(future -> future.cancel(false));
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }
}
