package murre.family;

import java.util.List;
import java.util.Optional;
import murre.data.History;
import murre.data.InputException;

/**
 * A family whose units are sites, each followed from the first visit on. An occasion is a visit, and its character is
 * {@code '0'} plus the count. Each site has a {@link HiddenNumber} in each season.
 */
public interface SiteFamily extends Family {

    /** The most sites for which the likelihood is climbed from several starts. */
    int SMALL_SURVEY = 2000;

    /** A site cannot be removed, as an animal can. */
    @Override
    default History parse(String code, boolean released) {
        if (!released) {
            throw new InputException("a count of sites cannot be negative.");
        }
        return new History(code, true, 0, Math.max(0, HistoryCodes.lastEncounter(code)));
    }

    @Override
    default String code(String text) {
        HistoryCodes.requireOnly(
                text,
                holdsCounts() ? "0123456789." : "01.",
                (holdsCounts() ? "a digit for each count" : "1 (detected), 0 (not detected)") + " and . (no visit)");
        return text;
    }

    @Override
    default boolean informative(History history) {
        for (int t = 0; t < history.code().length(); t++) {
            if (history.code().charAt(t) >= '0') {
                return true;
            }
        }
        return false;
    }

    /** In a small survey, a covariate can often be read as acting on either the hidden number or its detection. */
    @Override
    default boolean multimodal(double units) {
        return units <= SMALL_SURVEY;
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
        return parse(Notation.ONE_PER_OCCASION.blank(surveyed, 0, surveyed[0] ? '0' : '.'), true);
    }

    @Override
    default String informativeUnit() {
        return "visit that counts";
    }

    @Override
    default Optional<String> uninformativeNote() {
        return Optional.of(
                "sites have no visit that counts. They add nothing to the fit or the totals, and their rows of sites.csv are blank.");
    }

    @Override
    default boolean holdsRecaptures() {
        return false;
    }

    /** The number of visits with a detection, for the predictive checks. */
    static HistoryFeature detections() {
        return new HistoryFeature(
                "number of visits with a detection",
                "sites",
                "Sites may differ in more than the covariates say: try (1 | id).",
                History::encounters);
    }
}
