package murre.runs;

import murre.data.InputException;
import murre.store.StoreException;

/**
 * What went wrong, in words for the user.
 *
 * @param mistake whether it lies in the user's data, analysis or command
 */
public record Failure(String message, boolean mistake) {
    /** Spark wraps what a task throws, so the cause may lie deep. */
    public static Failure of(Throwable failure) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException) {
                return new Failure(String.valueOf(cause.getMessage()), true);
            }
            if (cause instanceof StoreException) {
                String remedy = " Earlier results are intact. Once that is mended, the same command goes on from here.";
                return new Failure(cause.getMessage() + remedy, false);
            }
            root = cause;
        }
        return new Failure(
                root instanceof OutOfMemoryError
                        ? "out of memory. Give Java more, as in MURRE_JAVA_OPTIONS=-Xmx8g, or with spark-submit's --driver-memory and --executor-memory."
                        : root.toString().lines().findFirst().orElse("") + " (--verbose shows more)",
                false);
    }
}
