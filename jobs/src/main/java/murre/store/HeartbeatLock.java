package murre.store;

import java.io.IOException;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;

/**
 * A lock for file systems that have none. Its holder rewrites a numbered file every second. Another process that sees the file
 * stand still takes over by creating the next number, which only one can do, and a holder that had merely stalled finds that
 * number before it writes again. No two clocks are compared.
 */
final class HeartbeatLock implements Folder.Lock {
    private static final int SECONDS_OF_SILENCE = 10;
    private static final Pattern NAME = Pattern.compile(Pattern.quote(Folder.LOCK) + "-\\d{1,9}");

    private final HadoopFolder folder;
    private final int number;
    private final boolean made;
    private final Future<?> beating;
    private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor(beat -> {
        Thread thread = new Thread(beat, "murre-lock");
        thread.setDaemon(true);
        return thread;
    });

    /** The highest number among the lock files, and when that one was written. */
    private record Beat(int number, long time) {}

    private HeartbeatLock(HadoopFolder folder, int number, boolean made) {
        this.folder = folder;
        this.number = number;
        this.made = made;
        beating = heart.scheduleWithFixedDelay(this::beat, 1, 1, TimeUnit.SECONDS);
    }

    static Optional<Folder.Lock> take(HadoopFolder folder) throws IOException {
        boolean made = !folder.files().exists(folder.path());
        Beat first = latest(folder);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS_OF_SILENCE);
        while (first.number > 0 && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(250));
            if (!latest(folder).equals(first)) {
                return Optional.empty();
            }
        }
        try {
            folder.files().create(file(folder, first.number + 1), false).close();
        } catch (FileAlreadyExistsException e) {
            return Optional.empty();
        }
        return Optional.of(new HeartbeatLock(folder, first.number + 1, made));
    }

    private static Beat latest(HadoopFolder folder) throws IOException {
        return folder.held().stream()
                .filter(file -> NAME.matcher(file.getPath().getName()).matches())
                .map(file -> new Beat(
                        Integer.parseInt(file.getPath().getName().substring(Folder.LOCK.length() + 1)),
                        file.getModificationTime()))
                .max(Comparator.comparingInt(Beat::number))
                .orElse(new Beat(0, 0));
    }

    private static Path file(HadoopFolder folder, int which) {
        return new Path(folder.path(), Folder.LOCK + "-" + which);
    }

    private synchronized void beat() {
        try {
            if (!heart.isShutdown() && latest(folder).number == number) {
                folder.files().create(file(folder, number), true).close();
            }
        } catch (IOException e) {
            // The next beat tries again, and a lasting failure shows when results are written.
        }
    }

    @Override
    public void confirm() {
        if (StoreException.attempt("list " + folder, () -> latest(folder)).number != number) {
            throw new StoreException(
                    "another run has taken over " + folder + ", because this one fell silent for " + SECONDS_OF_SILENCE
                            + " seconds.",
                    null);
        }
    }

    @Override
    public synchronized void close() {
        beating.cancel(false);
        heart.shutdown();
        StoreException.attempt("unlock " + folder, () -> {
            if (latest(folder).number != number) {
                return false;
            }
            for (int which = 1; which <= number; which++) {
                folder.files().delete(file(folder, which), false);
            }
            return made && folder.held().isEmpty() && folder.files().delete(folder.path(), false);
        });
    }
}
