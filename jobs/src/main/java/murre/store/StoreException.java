package murre.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file system or a database failed, as when a disk is full. The message is complete. */
public final class StoreException extends RuntimeException {

    /** Reads or writes something. */
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    public StoreException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Does some work. {@code what} completes "cannot". */
    public static <T> T attempt(String what, Work<T> work) {
        try {
            return work.run();
        } catch (IOException | UncheckedIOException e) {
            throw new StoreException("cannot " + what + ": " + cause(e) + ".", e);
        }
    }

    /** The first line of the deepest cause. */
    static String cause(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String message = root instanceof AccessDeniedException
                ? "permission denied"
                : Objects.requireNonNullElse(root.getMessage(), root.toString());
        return message.lines().findFirst().orElse("").replaceFirst("\\.$", "");
    }
}
