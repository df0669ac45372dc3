package murre.cli;

import java.io.IOException;

/** One of the commands. Picocli fills in its fields from the arguments. */
interface Subcommand {
    /** Does its work, and returns the exit code. */
    int run(Console console) throws IOException;
}
