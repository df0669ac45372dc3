package murre.store;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import murre.data.InputException;

/**
 * A folder on this machine, or on any file system that Hadoop reaches. It need not exist yet. Every method throws {@link
 * StoreException} if the file system fails.
 */
public sealed interface Folder permits LocalFolder, HadoopFolder {
    /** How the name of a lock file starts. */
    String LOCK = ".lock";

    /** What is to be written into a file. */
    @FunctionalInterface
    interface Content {
        /** Writes to a stream that the caller closes. */
        void write(OutputStream out) throws IOException;

        static Content text(Consumer<Writer> text) {
            return out -> {
                Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
                text.accept(writer);
                writer.flush();
            };
        }
    }

    /** The sole right to write in a folder. It does not outlast its process. */
    interface Lock extends AutoCloseable {
        /** Throws {@link StoreException} if another process has taken it since. */
        default void confirm() {}

        /** Gives it up, and removes the folder if it was made for the lock and is still empty. */
        @Override
        void close();
    }

    /** The folder at a path or a URL. */
    static Folder at(String location) {
        try {
            return Location.isUrl(location) && !location.startsWith("file:")
                    ? HadoopFolder.at(location)
                    : new LocalFolder(Location.path(location));
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(location + " cannot be used as a folder: " + StoreException.cause(e) + ".");
        }
    }

    Folder child(String name);

    /** The names of what it holds, in order and without any lock; none if it does not exist. */
    List<String> list();

    /** The bytes of a file, if it is there. */
    Optional<byte[]> read(String name);

    /** Writes a file in place, and any folders above it. A reader may see it half written. */
    void write(String name, Content content);

    /** Moves a file to another folder of the same file system, in place of any there. A reader sees it whole or not at all, though an object store copies it. */
    void move(String name, Folder to);

    /** Removes a file, or a folder with all that it holds, if it is there. */
    void delete(String name);

    /** Makes the folder and takes its lock, unless a live process holds it. Throws {@link InputException} if it cannot be written to. */
    Optional<Lock> lock();
}
