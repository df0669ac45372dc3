package murre.fit;

import java.util.List;
import java.util.Optional;
import murre.description.Citation;
import murre.html.Page;
import murre.inference.assess.PredictiveCheck;

/** What a kind of model adds to the report, from results that it has worked out already. */
public interface ReportSections {
    /** Fills the section "Data". */
    void addData(Page page);

    /** Adds any sections of its own, which follow the estimates. */
    default void addOwn(FitResult result, Page page) {}

    /** Adds any classical tests to the section "Goodness of fit". */
    default void addTests(Page page) {}

    /** What follows the number of units in the methods paragraph, such as " over 8 occasions". */
    default String duration() {
        return "";
    }

    /** Sentences for the methods paragraph that follow the formulas, each after a blank. */
    default String methods() {
        return "";
    }

    /** What follows a predictive check's feature on the axis of its figure, such as " (km)". */
    default String unitOf(PredictiveCheck check) {
        return "";
    }

    /** What the classical tests come to, if any could be made. */
    default Optional<TestVerdict> testVerdict() {
        return Optional.empty();
    }

    /**
     * Sentences on classical tests of fit. Any may be empty.
     *
     * @param reassurance for the top of the report, if they found nothing
     * @param warning for the same place, if they found what the model may not answer
     * @param methods for the methods paragraph
     * @param cited the sources that {@code methods} names
     */
    record TestVerdict(String reassurance, String warning, String methods, List<Citation> cited) {}
}
