package murre.family.closed;

import java.util.List;
import java.util.Map;
import java.util.Set;
import murre.data.Occasions;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.family.Family;
import murre.family.HistoryFeature;
import murre.formula.Predictor;

/** A closed population, by the likelihood that is given that each animal was caught (Huggins 1989). */
public final class Closed extends ClosedSessions {

    public Closed() {
        this(new Sessions(new int[] {0, 0}, 0, false));
    }

    private Closed(Sessions sessions) {
        super(sessions, Emigration.NONE);
    }

    @Override
    public ModelDescription description() {
        return new ModelDescription(
                "closed",
                "closed-population model",
                new Citation(
                        "Huggins RM (1989). On the statistical analysis of capture experiments. Biometrika 76, 133–140."),
                UnitType.ANIMALS,
                Conditioning.CAPTURE,
                List.of(Label.probability("p", "Capture probability")),
                List.of(Label.positive("N", "Abundance")));
    }

    @Override
    public String methods() {
        return "The likelihood was conditional on each animal being caught at least once.";
    }

    @Override
    public Family withOccasions(Occasions occasions) {
        return new Closed(sessions.with(new int[] {0, occasions.count()}));
    }

    @Override
    public Family offering(Set<String> names) {
        return new Closed(sessions.offering(names));
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        return List.of(sessions.capturePredictor(visit -> Map.of()));
    }

    @Override
    public List<String> strata() {
        return List.of("captures");
    }

    @Override
    public List<HistoryFeature> checkedFeatures(int occasions) {
        return List.of(
                HistoryFeature.encounters("Animals may differ in capture, or respond to it: try (1 | id), or b."),
                HistoryFeature.firstCapture(
                        "Capture may change over time or after the first one: try time, or b. Or animals may have arrived during the study."),
                HistoryFeature.timeToLastEncounter(
                        notation(), "Animals may have come or gone during the study: try model = jolly-seber."));
    }

    @Override
    public List<Total> totals(Occasions occasions) {
        return List.of(new Total("N", Map.of(), 0, occasions.count(), 0, true));
    }
}
