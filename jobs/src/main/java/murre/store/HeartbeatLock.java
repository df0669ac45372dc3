package murre.store;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A lock for file systems that have none. A process writes a file with a name of its own, and has the lock if it then finds no other new
 * one. So it needs only that a listing shows what has been written, which object stores promise too.
 *
 * <p>The holder rewrites its file every second. A process that sees the files stand still takes over under the next number, and a holder
 * that had merely stalled finds that number before it writes again. No two clocks are compared.
 */
final class HeartbeatLock implements Folder.Lock {
    private static final int SECONDS_OF_SILENCE = 10;
    private static final int ATTEMPTS = 5;

    /** Earlier releases wrote the number alone. */
    private static final Pattern NAME = Pattern.compile(Pattern.quote(Folder.LOCK) + "-\\d{1,9}(-[\\p{XDigit}-]+)?");

    private final HadoopFolder folder;
    private final String name;
    private final boolean made;
    private final Future<?> beating;
    private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor(beat -> {
        Thread thread = new Thread(beat, "murre-lock");
        thread.setDaemon(true);
        return thread;
    });

    private HeartbeatLock(HadoopFolder folder, String name, boolean made) {
        this.folder = folder;
        this.name = name;
        this.made = made;
        beating = heart.scheduleWithFixedDelay(this::beat, 1, 1, TimeUnit.SECONDS);
    }

    static Optional<Folder.Lock> take(HadoopFolder folder) throws IOException {
        boolean made = !folder.files().exists(folder.path());
        Map<String, Long> silent = beats(folder);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS_OF_SILENCE);
        while (!silent.isEmpty() && System.nanoTime() - deadline < 0) {
            pause(250);
            if (!beats(folder).equals(silent)) {
                return Optional.empty();
            }
        }
        String name = Folder.LOCK + "-" + (highest(silent.keySet()) + 1) + "-" + UUID.randomUUID();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            write(folder, name);
            if (beats(folder).keySet().stream().allMatch(other -> other.equals(name) || silent.containsKey(other))) {
                return Optional.of(new HeartbeatLock(folder, name, made));
            }
            // The other may step back too. Whichever then returns first has the lock.
            folder.files().delete(new Path(folder.path(), name), false);
            pause(ThreadLocalRandom.current().nextLong(500));
        }
        return Optional.empty();
    }

    private static void pause(long milliseconds) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(milliseconds));
    }

    /** When each lock file was written. */
    private static Map<String, Long> beats(HadoopFolder folder) throws IOException {
        return folder.held().stream()
                .filter(file -> NAME.matcher(file.getPath().getName()).matches())
                .collect(Collectors.toMap(file -> file.getPath().getName(), FileStatus::getModificationTime));
    }

    private static int number(String name) {
        return Integer.parseInt(name.split("-", -1)[1]);
    }

    private static int highest(Set<String> names) {
        return names.stream().mapToInt(HeartbeatLock::number).max().orElse(0);
    }

    private static void write(HadoopFolder folder, String name) throws IOException {
        folder.files().create(new Path(folder.path(), name), true).close();
    }

    private synchronized boolean held() throws IOException {
        Set<String> names = beats(folder).keySet();
        return names.contains(name) && highest(names) == number(name);
    }

    private synchronized void beat() {
        try {
            if (!heart.isShutdown() && held()) {
                write(folder, name);
            }
        } catch (IOException e) {
            // The next beat tries again, and a lasting failure shows when results are written.
        }
    }

    @Override
    public void confirm() {
        if (!StoreException.attempt("list " + folder, this::held)) {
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
            if (!held()) {
                return false;
            }
            for (String other : beats(folder).keySet()) {
                if (number(other) < number(name)) {
                    folder.files().delete(new Path(folder.path(), other), false);
                }
            }
            folder.files().delete(new Path(folder.path(), name), false);
            return made && folder.held().isEmpty() && folder.files().delete(folder.path(), false);
        });
    }
}
