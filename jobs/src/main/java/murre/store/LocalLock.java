package murre.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The operating system's lock on a file, which ends with the process however that ends.
 *
 * @param existing the deepest folder that was there before
 */
record LocalLock(FileChannel channel, Path file, Path folder, Path existing) implements Folder.Lock {
    /** A process loses its lock on closing any channel to the file, so it must not open a second. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    static Optional<Folder.Lock> take(Path folder, Path existing) throws IOException {
        Files.createDirectories(folder);
        Path file = folder.toRealPath().resolve(Folder.LOCK);
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean taken = false;
        try {
            file.toFile().createNewFile();
            Object before = identity(file);
            channel = FileChannel.open(file, StandardOpenOption.WRITE);
            // The last holder may have removed the file in the meantime, and a lock on that one keeps nobody out.
            taken = channel.tryLock() != null && before.equals(identity(file));
            return taken ? Optional.of(new LocalLock(channel, file, folder, existing)) : Optional.empty();
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } finally {
            if (!taken) {
                if (channel != null) {
                    channel.close();
                }
                HELD.remove(file);
            }
        }
    }

    private static Object identity(Path file) throws IOException {
        return Objects.requireNonNullElse(
                Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
    }

    @Override
    public void close() {
        file.toFile().delete();
        StoreException.attempt("unlock " + folder, () -> {
            channel.close();
            return HELD.remove(file);
        });
        Path made = folder;
        while (!made.equals(existing) && made.toFile().delete()) {
            made = requireNonNull(made.getParent());
        }
    }
}
