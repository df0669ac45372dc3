package murre.family.closed;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Options;
import murre.data.Words;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.family.Family;
import murre.family.HistoryCodes;
import murre.family.HistoryFeature;
import murre.formula.Predictor;
import murre.math.Indices;
import murre.parameter.Link;

/**
 * Closed sessions with survival and temporary emigration between them (Kendall, Nichols and Hines 1997). The likelihood is given the
 * session of each animal's first capture.
 */
public final class RobustDesign extends ClosedSessions {
    private static final String SESSION = "session";

    private RobustDesign(Sessions sessions, Emigration emigration) {
        super(sessions, emigration);
    }

    public static RobustDesign read(Options root) {
        Options data = root.block("data");
        double[] visits = data.list("sessions").orElse(List.of()).stream()
                .mapToDouble(item -> Words.parse(item.text()))
                .toArray();
        if (visits.length == 1
                || !Arrays.stream(visits).allMatch(n -> n == Math.rint(n) && n >= 1 && n <= History.MOST_OCCASIONS)) {
            throw data.mistake(
                    "sessions",
                    "should list the visits in each of two or more sessions, such as [3, 2, 3]. One session is model = closed.");
        }
        if (data.list("intervals").orElse(List.of()).stream().anyMatch(item -> Words.parse(item.text()) == 0)) {
            throw data.mistake(
                    "intervals",
                    "has the time between sessions alone. Leave out MARK's zeros, and list the visits in each session under data.sessions.");
        }
        int[] starts = new int[visits.length + 1];
        Arrays.setAll(starts, s -> s == 0 ? 0 : starts[s - 1] + (int) visits[s - 1]);
        String emigration = root.block("robust").choice("emigration", "markov", List.of("markov", "random", "none"));
        return new RobustDesign(
                new Sessions(starts, Emigration.CAPTURE, false),
                Emigration.valueOf(emigration.toUpperCase(Locale.ROOT)));
    }

    /** Those of the predictors that this kind of emigration has. */
    private <T> List<T> used(List<T> all) {
        return List.copyOf(all.subList(0, 1 + Math.max(Emigration.CAPTURE, emigration.predictor(1, true))));
    }

    @Override
    public ModelDescription description() {
        return new ModelDescription(
                "robust",
                "robust-design model",
                new Citation(
                        "Kendall WL, Nichols JD, Hines JE (1997). Estimating temporary emigration using capture–recapture data with Pollock's robust design. Ecology 78, 563–578."),
                UnitType.ANIMALS,
                Conditioning.FIRST_SESSION,
                used(List.of(
                        Label.intervalProbability("phi", "Apparent survival"),
                        Label.probability("p", "Capture probability"),
                        Label.intervalProbability("leave", "Probability of leaving"),
                        Label.intervalProbability("stay-away", "Probability of staying away"))),
                List.of(Label.positive("N", "Abundance")));
    }

    @Override
    public String methods() {
        return "There were " + sessions.count() + " sessions, with "
                + (emigration == Emigration.MARKOV ? "Markovian" : emigration == Emigration.RANDOM ? "random" : "no")
                + " temporary emigration between them. The likelihood was conditional on the session of each animal's first capture, and abundance leaves out the animals that were away.";
    }

    @Override
    public int[] seasons(int visits) {
        if (visits != sessions.starts()[sessions.count()]) {
            throw new InputException("there are " + visits + " visits, but "
                    + (sessions.count() == 0
                            ? "model = robust needs to know their sessions. List the visits in each, as in data.sessions = [3, 2, 3]."
                            : "data.sessions adds up to " + sessions.starts()[sessions.count()] + "."));
        }
        return IntStream.range(0, visits).map(sessions::of).toArray();
    }

    @Override
    public Family offering(Set<String> names) {
        return new RobustDesign(sessions.offering(names), emigration);
    }

    private Map<String, String> label(Occasions occasions, int session) {
        return Map.of(SESSION, occasions.labels().get(sessions.starts()[session]));
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        int[] starts = sessions.starts();
        BiFunction<Integer, Boolean, Predictor.Slot> interval = (s, scaled) -> new Predictor.Slot(
                starts[s],
                starts[s],
                starts[s + 1] - starts[s],
                scaled ? occasions.between(starts[s], starts[s + 1]) : 1,
                label(occasions, s));
        int intervals = sessions.count() - 1;
        Predictor.Need mayBeAway =
                (history, slot) -> followed(history, slot + 1) && !sessions.caught(history.code(), slot + 1);
        return used(List.of(
                new Predictor(
                        "phi", Link.LOGIT, Indices.list(intervals, s -> interval.apply(s, true)), this::followed, 0.7),
                sessions.capturePredictor(visit -> Map.of(
                        SESSION,
                        occasions.labels().get(visit),
                        "time",
                        Integer.toString(visit - starts[sessions.of(visit)] + 1))),
                new Predictor(
                        "leave",
                        Link.LOGIT,
                        Indices.list(intervals, s -> interval.apply(s, false)),
                        this::followed,
                        0.2),
                new Predictor(
                        "stay-away",
                        Link.LOGIT,
                        Indices.list(intervals - 1, s -> interval.apply(s + 1, false)),
                        mayBeAway,
                        0.3)));
    }

    /** Whether an animal is in the study after a session. */
    private boolean followed(History history, int session) {
        return HistoryCodes.followed(history, sessions.starts()[session + 1] - 1);
    }

    @Override
    public List<HistoryFeature> checkedFeatures(int occasions) {
        return List.of(
                new HistoryFeature(
                        "number of captures in the first session",
                        "animals",
                        "Animals may differ in capture, or respond to it: try (1 | id), or b.",
                        code -> {
                            int session = sessions.of(HistoryCodes.nextEncounter(code, 0));
                            return History.encounters(
                                    code.substring(sessions.starts()[session], sessions.starts()[session + 1]));
                        }),
                new HistoryFeature(
                        "number of sessions with a capture",
                        "animals",
                        "Animals may differ in survival, or in how often they are away: try (1 | id), or another robust.emigration.",
                        code -> (double) IntStream.range(0, sessions.count())
                                .filter(s -> sessions.caught(code, s))
                                .count()),
                new HistoryFeature(
                        "sessions from marking to the last encounter",
                        "animals",
                        "Survival may change with age: try ageclass(0, 1) for transients.",
                        code -> sessions.of(HistoryCodes.lastEncounter(code))
                                - sessions.of(HistoryCodes.nextEncounter(code, 0))));
    }

    @Override
    public List<Total> totals(Occasions occasions) {
        return Indices.list(
                sessions.count(),
                s -> new Total("N", label(occasions, s), sessions.starts()[s], sessions.starts()[s + 1], s, true));
    }

    /** Age counts from the session of first capture, which the likelihood takes as given. */
    @Override
    public Set<String> unknownBeforeCapture() {
        return Set.of();
    }
}
