package murre.inference;

import java.util.function.Consumer;

/** Where a fit reports as it goes. */
public interface Progress {
    /** Reports nothing. */
    Progress SILENT = new Progress() {
        @Override
        public void stage(String label) {}

        @Override
        public void note(String message) {}
    };

    /** Passes on every line. */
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

    /** Says something worth knowing now. */
    void note(String message);
}
