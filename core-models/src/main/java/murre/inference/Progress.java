package murre.inference;

import java.util.function.Consumer;

/** Where a fit reports as it goes. */
public interface Progress {
    /** Reports nothing. */
    Progress SILENT = to(line -> {});

    static Progress to(Consumer<String> lines) {
        return new Progress() {
            @Override
            public void stage(String label) {
                lines.accept(label + " ...");
            }

            @Override
            public void note(String message) {
                lines.accept(message);
            }
        };
    }

    /** Names the work that follows. */
    void stage(String label);

    /**
     * Says which share of the present stage the next pass over the data does, from 0 to 1. Only then can the time left be
     * known: a stage such as a climb takes as many passes as it needs.
     */
    default void pass(double from, double to) {}

    /** Says something worth knowing now. */
    void note(String message);

    /** A folder of results has been written. */
    default void results(String folder) {
        note("Results are in " + folder);
    }
}
