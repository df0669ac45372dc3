package murre.family.occupancy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
import murre.family.HiddenNumber;
import murre.family.HistoryFeature;
import murre.family.Kernel;
import murre.family.SiteFamily;
import murre.formula.Predictor;
import murre.math.RandomStream;
import murre.parameter.Link;

/**
 * Detections at sites that may be occupied or not (MacKenzie et al. 2002 and 2003). Between seasons an empty site is
 * colonised with probability {@code gamma}, and an occupied one stays so with probability {@code phi}.
 *
 * @param dynamic whether there are several seasons
 * @param stated the number of seasons, or the visits in each
 */
public record Occupancy(boolean dynamic, int[] stated) implements SiteFamily {
    public static final Occupancy SINGLE = new Occupancy(false, new int[] {1});

    static final int OCCUPIED = 0;
    static final int COLONISATION = 1;
    static final int PERSISTENCE = 2;

    private static final Label DETECTION = Label.probability("p", "Detection probability");
    private static final List<Label> TOTALS = List.of(Label.probability("occupied", "Share of sites occupied"));
    private static final ModelDescription SINGLE_SEASON = new ModelDescription(
            "occupancy",
            "single-season occupancy model",
            new Citation(
                    "MacKenzie DI, Nichols JD, Lachman GB, Droege S, Royle JA, Langtimm CA (2002). Estimating site occupancy rates when detection probabilities are less than one. Ecology 83, 2248–2255."),
            UnitType.SITES,
            Conditioning.NOTHING,
            List.of(Label.probability("psi", "Occupancy probability"), DETECTION),
            TOTALS);
    private static final ModelDescription DYNAMIC = new ModelDescription(
            "dynamic-occupancy",
            "dynamic occupancy model",
            new Citation(
                    "MacKenzie DI, Nichols JD, Hines JE, Knutson MG, Franklin AB (2003). Estimating site occupancy, colonization, and local extinction when a species is detected imperfectly. Ecology 84, 2200–2207."),
            UnitType.SITES,
            Conditioning.NOTHING,
            List.of(
                    Label.probability("psi", "Initial occupancy"),
                    Label.intervalProbability("gamma", "Colonisation probability"),
                    Label.intervalProbability("phi", "Persistence probability"),
                    DETECTION),
            TOTALS);

    public static Occupancy readDynamic(Options root) {
        Options data = root.block("data");
        double[] numbers = data.list("seasons").orElse(List.of()).stream()
                .mapToDouble(item -> Words.parse(item.text()))
                .toArray();
        if (numbers.length == 0
                || (numbers.length == 1 && numbers[0] < 2)
                || !Arrays.stream(numbers).allMatch(n -> n == Math.rint(n) && n >= 1 && n <= History.MOST_OCCASIONS)) {
            throw data.mistake(
                    "seasons",
                    "should be the number of seasons, 2 or more, or a list of the visits in each, such as [3, 2, 3].");
        }
        return new Occupancy(true, Arrays.stream(numbers).mapToInt(n -> (int) n).toArray());
    }

    @Override
    public ModelDescription description() {
        return dynamic ? DYNAMIC : SINGLE_SEASON;
    }

    /** The number of the predictor for detection. */
    int detection() {
        return dynamic ? 3 : 1;
    }

    @Override
    public Optional<HiddenNumber> hiddenNumber() {
        return Optional.of(new HiddenNumber("occupied", true));
    }

    @Override
    public boolean hasSeasons() {
        return dynamic;
    }

    @Override
    public int[] seasons(int visits) {
        if (stated.length == 1
                ? visits % stated[0] != 0
                : visits != Arrays.stream(stated).sum()) {
            throw new InputException("there are " + visits + " visits, which do not make the "
                    + (stated.length == 1
                            ? stated[0]
                                    + " equal seasons of data.seasons. List the visits in each, as in seasons = [3, 2, 3]."
                            : Arrays.stream(stated).sum() + " that data.seasons adds up to."));
        }
        return stated.length == 1
                ? IntStream.range(0, visits).map(t -> t / (visits / stated[0])).toArray()
                : IntStream.range(0, stated.length)
                        .flatMap(s -> IntStream.generate(() -> s).limit(stated[s]))
                        .toArray();
    }

    /** The first visit of each season, and then the number of visits. */
    int[] starts(int visits) {
        int[] seasons = seasons(visits);
        return IntStream.rangeClosed(0, visits)
                .filter(t -> t == 0 || t == visits || seasons[t] != seasons[t - 1])
                .toArray();
    }

    @Override
    public List<HistoryFeature> checkedFeatures(int visits) {
        int[] seasons = seasons(visits);
        HistoryFeature seasonsDetected = new HistoryFeature(
                "number of seasons with a detection",
                "sites",
                "Sites may differ in colonisation or persistence: try covariates, or (1 | id).",
                code -> {
                    int found = 0;
                    for (int t = 0, season = -1; t < visits; t++) {
                        if (code.charAt(t) > '0' && seasons[t] > season) {
                            found++;
                            season = seasons[t];
                        }
                    }
                    return found;
                });
        return dynamic ? List.of(SiteFamily.detections(), seasonsDetected) : List.of(SiteFamily.detections());
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        int[] starts = starts(occasions.count());
        List<Predictor.Slot> whole = new ArrayList<>();
        List<Predictor.Slot> visits = new ArrayList<>();
        for (int s = 0; s < starts.length - 1; s++) {
            Map<String, String> season =
                    dynamic ? Map.of("season", occasions.labels().get(starts[s])) : Map.of();
            whole.add(new Predictor.Slot(starts[s], starts[s], starts[s + 1] - starts[s], 1, season));
            for (int t = starts[s]; t < starts[s + 1]; t++) {
                Map<String, String> facets = new TreeMap<>(season);
                facets.put("visit", Integer.toString(t - starts[s] + 1));
                visits.add(Predictor.Slot.at(t, t, facets));
            }
        }
        Predictor.Need always = (history, slot) -> informative(history);
        Predictor first = new Predictor("psi", Link.LOGIT, List.copyOf(whole.subList(0, 1)), always, 0.5);
        Predictor detection = new Predictor(
                "p", Link.LOGIT, visits, (history, t) -> history.code().charAt(t) >= '0', 0.4);
        List<Predictor.Slot> between = List.copyOf(whole.subList(0, whole.size() - 1));
        Predictor colonisation = new Predictor("gamma", Link.LOGIT, between, always, 0.2);
        Predictor persistence = new Predictor("phi", Link.LOGIT, between, always, 0.7);
        return dynamic ? List.of(first, colonisation, persistence, detection) : List.of(first, detection);
    }

    @Override
    public Kernel kernel() {
        return new OccupancyKernel(this);
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        int[] seasons = seasons(surveyed.length);
        char[] code = new char[surveyed.length];
        boolean occupied = random.uniform() < values[OCCUPIED][0];
        for (int t = 0; t < code.length; t++) {
            if (t > 0 && seasons[t] != seasons[t - 1]) {
                occupied = random.uniform() < values[occupied ? PERSISTENCE : COLONISATION][seasons[t - 1]];
            }
            code[t] = !surveyed[t] ? '.' : occupied && random.uniform() < values[detection()][t] ? '1' : '0';
        }
        return new String(code);
    }
}
