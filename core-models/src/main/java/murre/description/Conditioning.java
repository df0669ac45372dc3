package murre.description;

/** What a family's likelihood takes as given. Two likelihoods can be compared only if they take the same. */
public enum Conditioning {
    NOTHING("nothing"),
    FIRST_CAPTURE("the occasion of first capture alone, and includes the probability of the state or event there"),
    FIRST_EVENT("the first capture, with any state that was seen there"),
    RECOVERY("marking, and that the animal was found dead"),
    CAPTURE("each animal being caught at least once, and includes when it first was"),
    FIRST_SESSION("the session of first capture, and includes the captures within it"),
    FOLLOW_UP("the intervals in which each unit was followed");

    private final String words;

    Conditioning(String words) {
        this.words = words;
    }

    /** What follows "conditions on". */
    public String words() {
        return words;
    }
}
