package murre.data;

/** A mistake in the user's data, analysis or command. Its message is complete, and is shown without a stack trace. */
public final class InputException extends RuntimeException {

    /** The message says what was found, what was expected and what to do. */
    public InputException(String message) {
        super(message);
    }

    /** A copy whose message starts with a place, such as "birds.csv line 3". */
    public InputException at(String where) {
        return where.isEmpty() ? this : new InputException(where + ": " + getMessage());
    }
}
