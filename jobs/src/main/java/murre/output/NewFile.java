package murre.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import murre.data.InputException;
import murre.store.Location;

/** Writes files whole or not at all. */
public final class NewFile {
    private NewFile() {}

    /** Refuses a file that exists. */
    public static void requireAbsent(Path file) {
        Location.requireLasting(file);
        if (Files.exists(file)) {
            throw new InputException(file + " exists, and is never overwritten. Choose another --out, or remove it.");
        }
    }

    /** Writes a file that must not exist, and any folders above it. */
    public static void create(Path file, Consumer<Writer> content) throws IOException {
        make(file, text(content));
    }

    /** Makes a file that must not exist, and any folders above it, where the maker needs a path. */
    public static void make(Path file, Maker maker) throws IOException {
        requireAbsent(file);
        Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        place(file, maker);
    }

    private static Maker text(Consumer<Writer> content) {
        return part -> {
            try (Writer out = Files.newBufferedWriter(part, StandardCharsets.UTF_8)) {
                content.accept(out);
            }
        };
    }

    private static void place(Path file, Maker maker) throws IOException {
        Path part = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        try {
            maker.make(part);
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    /** Writes a file at a path, for a library that cannot write to a stream. */
    @FunctionalInterface
    public interface Maker {
        void make(Path file) throws IOException;
    }
}
