package murre.family.closed;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import murre.data.History;
import murre.data.Occasions;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.HistoryFeature;
import murre.family.Kernel;
import murre.family.Population;
import murre.formula.Predictor;
import murre.math.RandomStream;

/** A closed population, by the likelihood that is given that each animal was caught (Huggins 1989). */
public final class Closed implements Family, Population {
    private final Sessions session;

    public Closed() {
        this(new Sessions(new int[] {0, 0}, 0, false));
    }

    private Closed(Sessions session) {
        this.session = session;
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
    public History parse(String code, boolean released) {
        return HistoryCodes.parseBinary(code, released);
    }

    @Override
    public Family withOccasions(Occasions occasions) {
        return new Closed(session.with(new int[] {0, occasions.count()}));
    }

    @Override
    public Family offering(Set<String> names) {
        return new Closed(session.offering(names));
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        return List.of(session.capturePredictor(visit -> Map.of()));
    }

    @Override
    public Kernel kernel() {
        return new SessionKernel(session, Emigration.NONE);
    }

    @Override
    public int steps(int occasions) {
        return occasions;
    }

    @Override
    public boolean hasDailyOccasions() {
        return true;
    }

    /** With many occasions, every animal may well be caught twice. */
    @Override
    public boolean needsAllMarked() {
        return false;
    }

    @Override
    public boolean informative(History history) {
        return true;
    }

    @Override
    public List<String> strata() {
        return List.of("captures");
    }

    @Override
    public boolean testedAsCjs() {
        return false;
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
    public Optional<Population> population() {
        return Optional.of(this);
    }

    @Override
    public List<Total> totals(Occasions occasions) {
        return List.of(new Total("N", Map.of(), 0, occasions.count(), 0, true));
    }

    @Override
    public Counter counter() {
        return new CaptureChance(session);
    }

    @Override
    public int cohorts(int occasions) {
        return 1;
    }

    /** Caught at the first survey, so that every slot is needed. */
    @Override
    public History firstEncounter(int first, boolean[] surveyed, int number) {
        return HistoryCodes.atFirstSurvey(surveyed, 0);
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        char[] code = notation().blank(surveyed, -1, '0').toCharArray();
        session.simulate(0, code, values, random);
        return new String(code);
    }

    @Override
    public String simulate(
            History entry, boolean[] surveyed, double[][] values, RandomStream random, IntConsumer totals) {
        totals.accept(0);
        return simulate(entry, surveyed, values, random);
    }
}
