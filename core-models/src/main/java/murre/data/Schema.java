package murre.data;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What all blocks of a data set share.
 *
 *  @param covariates the covariates that were read, by the name that formulas use
 * @param unread the file's other columns, offered when a formula misspells one
 * @param levels the declared order of levels, for some factors
 */
public record Schema(
        Origin origin,
        Occasions occasions,
        Map<String, Covariate> covariates,
        List<String> unread,
        Map<String, List<String>> levels,
        AgeAtMarking ageAtMarking)
        implements Serializable {

    /** The name of the data, for messages. */
    public String source() {
        return origin.name();
    }

    /**
     * Where a covariate stands among the columns of {@link Units}.
     *
     * @param columns one column, or one for each occasion with −1 where the file has none
     */
    public record Covariate(boolean numeric, int[] columns) implements Serializable {
        /** Whether the covariate changes over time. */
        public boolean changes() {
            return columns.length > 1;
        }

        /** Its column at an occasion, or −1. */
        public int column(int occasion) {
            return columns[changes() ? occasion : 0];
        }
    }

    /**
     * The age of an animal at its first capture.
     *
     * @param age the age of all, where no covariate is named
     * @param covariate a covariate that holds the age, or whose levels decide it; or empty
     * @param byLevel the age for each level of that covariate, or empty
     */
    public record AgeAtMarking(double age, String covariate, Map<String, Double> byLevel) implements Serializable {
        /** Age is the time since first capture. */
        public static final AgeAtMarking ZERO = new AgeAtMarking(0, "", Map.of());
    }
}
