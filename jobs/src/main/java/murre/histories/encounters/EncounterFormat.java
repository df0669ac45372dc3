package murre.histories.encounters;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import murre.data.InputException;
import murre.table.DateRange;

/** A kind of file with a line for each encounter with a bird. */
public interface EncounterFormat extends Serializable {
    /** What became of the bird. */
    enum Fate {
        ALIVE,
        /** Alive, but not released. */
        KEPT,
        DEAD,
        UNKNOWN
    }

    /**
     * One line.
     *
     * @param ringing whether the line says that the bird was ringed then
     * @param values one for each of the format's names
     */
    record Encounter(String ring, DateRange days, Fate fate, boolean ringing, List<String> values) {}

    /** The kind of file, in words for {@code murre check}. */
    String layout();

    /** The columns that filters and formulas may use. One named "species" must not change for a ring. */
    List<String> names();

    /** The positions among those of the ring, the date and the like, which are in use whatever the analysis. */
    default int[] structural() {
        return new int[0];
    }

    /** Whether lines say which is the ringing. If not, it is a bird's first live encounter. */
    default boolean marksRinging() {
        return true;
    }

    /**
     * Reads a line, unless it holds nothing; or throws {@link InputException}.
     *
     * @param whole false to learn only whose line it is, whatever may be wrong with its date or fate
     */
    Optional<Encounter> read(String text, boolean whole);

    /** Whether a bird was ringed as a chick, in the year in which it hatched, or later. {@code age} is in calendar years, or negative. */
    static String stage(boolean chick, int age) {
        return chick ? "chick" : age == 0 ? "young" : age > 0 ? "adult" : "unknown";
    }
}
