package murre.histories.encounters;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import murre.data.InputException;
import murre.table.DateRange;
import murre.table.Identity;

/** A kind of file with a line for each encounter with a bird, or for a ringing and a later encounter. */
public interface EncounterFormat extends Serializable {
    /** What became of the bird. */
    enum Fate {
        ALIVE,
        /** Alive, but not released. */
        KEPT,
        DEAD,
        UNKNOWN,
        /** Died when it was ringed, and so was never released. */
        DEAD_AT_RINGING
    }

    /** One encounter.
     *
     * @param ringing whether the line says that the bird was ringed then
     * @param values one for each of the format's names
     */
    record Encounter(String ring, DateRange days, Fate fate, boolean ringing, List<String> values) {}

    /** The kind of file, in words for {@code murre check}. */
    String layout();

    /** The columns that filters and formulas may use. One named "species" must not change for a ring. */
    List<String> names();

    /** By role, the positions among those of the ring, the date and the like, which are in use whatever the analysis. */
    Map<String, int[]> roles();

    /** Equal for the values of "species" that one bird may have. */
    default String speciesGroup(String species) {
        return Identity.key(species);
    }

    /** Whether lines say which is the ringing. If not, it is a bird's first live encounter. */
    default boolean marksRinging() {
        return true;
    }

    /**
     * The encounters on a line: none if it holds nothing. Or throws {@link InputException}.
     *
     * @param whole false to learn only whose line it is, whatever may be wrong with its date or fate
     */
    List<Encounter> read(String text, boolean whole);

    /** Whether a bird was ringed as a chick, in the year in which it hatched, or later. {@code age} is in calendar years, or negative. */
    static String stage(boolean chick, int age) {
        return chick ? "chick" : age == 0 ? "young" : age > 0 ? "adult" : "unknown";
    }
}
