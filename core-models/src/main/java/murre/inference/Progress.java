package murre.inference;

/** Where a fit reports as it goes. */
public interface Progress {
    /** Reports nothing. */
    Progress SILENT = new Progress() {
        @Override
        public void stage(String label) {}

        @Override
        public void note(String message) {}
    };

    /** Names the work that follows. */
    void stage(String label);

    /** Says something worth knowing now. */
    void note(String message);
}
