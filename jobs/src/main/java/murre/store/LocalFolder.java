package murre.store;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import murre.data.InputException;

/** A folder on this machine. */
record LocalFolder(Path path) implements Folder {
    @Override
    public Folder child(String name) {
        return new LocalFolder(path.resolve(name));
    }

    @Override
    public List<String> list() {
        return !Files.isDirectory(path)
                ? List.of()
                : StoreException.attempt("list " + path, () -> {
                    try (Stream<Path> held = Files.list(path)) {
                        return held.map(file -> String.valueOf(file.getFileName()))
                                .filter(name -> !name.equals(LOCK))
                                .sorted()
                                .toList();
                    }
                });
    }

    @Override
    public Optional<byte[]> read(String name) {
        Path file = path.resolve(name);
        return Files.isRegularFile(file)
                ? Optional.of(StoreException.attempt("read " + file, () -> Files.readAllBytes(file)))
                : Optional.empty();
    }

    @Override
    public void write(String name, Content content) {
        StoreException.attempt("write " + path.resolve(name), () -> {
            Files.createDirectories(path);
            try (OutputStream out = Files.newOutputStream(path.resolve(name))) {
                content.write(out);
            }
            return name;
        });
    }

    /** The bytes reach the disk first, so that not even a power cut leaves a result cut short. */
    @Override
    public void move(String name, Folder to) {
        Path target = ((LocalFolder) to).path.resolve(name);
        StoreException.attempt("write " + target, () -> {
            try (FileChannel file = FileChannel.open(path.resolve(name), StandardOpenOption.WRITE)) {
                file.force(true);
            }
            return Files.move(path.resolve(name), target, StandardCopyOption.ATOMIC_MOVE);
        });
    }

    @Override
    public void delete(String name) {
        Path file = path.resolve(name);
        if (Files.isDirectory(file, java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
            child(name).list().forEach(child(name)::delete);
        }
        StoreException.attempt("remove " + file, () -> Files.deleteIfExists(file));
    }

    @Override
    public Optional<Lock> lock() {
        Location.requireLasting(path);
        Path existing = path.toAbsolutePath().normalize();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("results cannot go to " + path + ", because " + existing
                    + " is not a folder that can be written to. Choose another --out.");
        }
        Path kept = existing;
        return StoreException.attempt(
                "write to " + path, () -> LocalLock.take(path.toAbsolutePath().normalize(), kept));
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
