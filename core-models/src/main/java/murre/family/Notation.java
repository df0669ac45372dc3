package murre.family;

/** Where a history's code keeps each occasion. */
public enum Notation {
    /** One character for each occasion. */
    ONE_PER_OCCASION(1),
    /** MARK's pairs: whether the animal was caught alive, and whether it was found dead in the interval that follows. */
    LIVE_DEAD_PAIRS(2);

    private final int width;

    Notation(int width) {
        this.width = width;
    }

    /** Whether a history can hold a dead recovery. */
    public boolean holdsRecoveries() {
        return this == LIVE_DEAD_PAIRS;
    }

    /** The number of whole occasions in a code. */
    public int occasions(String code) {
        return code.length() / width;
    }

    /** The length of a code with so many occasions. */
    public int length(int occasions) {
        return width * occasions;
    }

    /** The position of the character that says whether the unit was met alive at an occasion. */
    public int livePosition(int occasion) {
        return width * occasion;
    }

    /** The position of the character for a recovery after an occasion, if the notation holds recoveries. */
    public int recoveryPosition(int occasion) {
        return width * occasion + 1;
    }

    /** The occasion to which a position belongs. */
    public int occasionAt(int position) {
        return position / width;
    }

    /** A code with nothing in it but one character at the first occasion, and a dot wherever there was no survey. */
    public String blank(boolean[] surveyed, int first, char mark) {
        char[] code = "0".repeat(length(surveyed.length)).toCharArray();
        for (int t = 0; t < surveyed.length; t++) {
            code[livePosition(t)] = t == first ? mark : surveyed[t] ? '0' : '.';
        }
        return new String(code);
    }

    /** The characters of a code that say whether the unit was met alive. */
    public String live(String code) {
        if (width == 1) {
            return code;
        }
        char[] live = new char[occasions(code)];
        for (int t = 0; t < live.length; t++) {
            live[t] = code.charAt(livePosition(t));
        }
        return new String(live);
    }
}
