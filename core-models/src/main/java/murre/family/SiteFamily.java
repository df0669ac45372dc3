package murre.family;

import java.util.List;
import murre.data.History;
import murre.data.InputException;
import murre.description.Conditioning;

/**
 * A family whose units are sites, each followed from the first visit on. An occasion is a visit, and its character is
 * {@code '0'} plus the count. Each site has a hidden number in each season, such as its abundance, and the family's
 * kernel is a {@link Revealing} one.
 */
public interface SiteFamily extends Family {
    /** The character of a visit that is left out because a covariate of it is missing. Like the dot, it is below '0'. */
    char SET_ASIDE = '/';

    /** The most sites for which the likelihood is climbed from several starts. */
    int SMALL_SURVEY = 2000;

    /** The name of the hidden number. */
    String hidden();

    /** Whether that number is 0 or 1, so that its mean over the sites is reported and not its sum. */
    boolean binary();

    /** For each visit, its season from 0; or throws {@link InputException} if there cannot be so many visits. */
    default int[] seasons(int visits) {
        return new int[visits];
    }

    /** Whether any visit to a site counts. */
    static boolean visited(History history) {
        for (int t = 0; t < history.code().length(); t++) {
            if (history.code().charAt(t) >= '0') {
                return true;
            }
        }
        return false;
    }

    /** The history of a site, which cannot be removed as an animal can. */
    static History site(String code, boolean released) {
        if (!released) {
            throw new InputException("a count of sites cannot be negative.");
        }
        int last = code.length() - 1;
        while (last > 0 && code.charAt(last) <= '0') {
            last--;
        }
        return new History(code, true, 0, last);
    }

    @Override
    default String code(String text) {
        HistoryCodes.requireOnly(
                text,
                binary() ? "01." : "0123456789.",
                (binary() ? "1 (detected), 0 (not detected)" : "a digit for each count") + " and . (no visit)");
        return text;
    }

    @Override
    default boolean informative(History history) {
        return visited(history);
    }

    /** In a small survey, a covariate can often be read as acting on either the hidden number or its detection. */
    @Override
    default boolean multimodal(double units) {
        return units <= SMALL_SURVEY;
    }

    @Override
    default Conditioning conditioning() {
        return Conditioning.NOTHING;
    }

    @Override
    default boolean needsAllMarked() {
        return false;
    }

    @Override
    default int steps(int occasions) {
        return occasions;
    }

    @Override
    default boolean hasSurvivalRate() {
        return false;
    }

    @Override
    default List<String> strata() {
        return List.of("captures");
    }

    @Override
    default int cohorts(int occasions) {
        return 1;
    }

    @Override
    default History firstEncounter(int first, boolean[] surveyed, int number) {
        return site(HistoryCodes.blank(surveyed, 1, 0, surveyed[0] ? '0' : '.'), true);
    }

    /** A kernel that also says what the history tells of the hidden numbers. */
    interface Revealing extends Kernel {
        /** Straight after {@link #probability}: writes each hidden number's mean and mean square, by season and lane. */
        void reveal(KernelBuffers buffers, double[][] means, double[][] squares);
    }
}
