package murre.family.occupancy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Options;
import murre.data.Words;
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
    /** The family with one season. */
    public static final Occupancy SINGLE = new Occupancy(false, new int[] {1});

    static final int OCCUPIED = 0;
    static final int COLONISATION = 1;
    static final int PERSISTENCE = 2;

    /** The dynamic family, as an analysis states it. */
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
    public String name() {
        return dynamic ? "dynamic-occupancy" : "occupancy";
    }

    @Override
    public List<String> predictorNames() {
        return dynamic ? List.of("psi", "gamma", "phi", "p") : List.of("psi", "p");
    }

    /** The number of the predictor for detection. */
    int detection() {
        return dynamic ? 3 : 1;
    }

    @Override
    public String hidden() {
        return "occupied";
    }

    @Override
    public boolean binary() {
        return true;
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
    public History parse(String code, boolean released) {

        return SiteFamily.site(code, released);
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        int[] starts = starts(occasions.count());
        int[] seasons = seasons(occasions.count());
        IntFunction<Map<String, String>> season =
                t -> dynamic ? Map.of("season", occasions.labels().get(t)) : Map.of();
        List<Predictor.Slot> whole = IntStream.range(0, starts.length - 1)
                .mapToObj(s ->
                        new Predictor.Slot(starts[s], starts[s], starts[s + 1] - starts[s], 1, season.apply(starts[s])))
                .toList();
        List<Predictor.Slot> visits = IntStream.range(0, occasions.count())
                .mapToObj(t -> {
                    Map<String, String> facets = new TreeMap<>(season.apply(t));
                    facets.put("visit", Integer.toString(t - starts[seasons[t]] + 1));
                    return Predictor.Slot.at(t, t, facets);
                })
                .toList();
        Predictor.Need always = (history, slot) -> SiteFamily.visited(history);
        Predictor first = new Predictor("psi", Link.LOGIT, List.copyOf(whole.subList(0, 1)), always, 0.5);
        Predictor detection = new Predictor(
                "p", Link.LOGIT, visits, (history, t) -> history.code().charAt(t) >= '0', 0.4);
        List<Predictor.Slot> between = List.copyOf(whole.subList(0, whole.size() - 1));
        return dynamic
                ? List.of(
                        first,
                        new Predictor("gamma", Link.LOGIT, between, always, 0.2),
                        new Predictor("phi", Link.LOGIT, between, always, 0.7),
                        detection)
                : List.of(first, detection);
    }

    @Override
    public Kernel kernel() {
        return new OccupancyKernel(this);
    }

    @Override
    public String simulate(History newcomer, boolean[] surveyed, double[][] values, RandomStream random) {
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
