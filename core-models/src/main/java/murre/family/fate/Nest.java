package murre.family.fate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Occasions;
import murre.data.Options;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.family.HistoryFields;
import murre.family.SurvivalSpan;
import murre.formula.Predictor;
import murre.math.Indices;
import murre.math.RandomStream;

/** The daily survival of nests that are checked now and then (Dinsmore, White and Knopf 2002). */
public final class Nest extends FollowedUnits {
    private final LocatedText stated;
    private final int days;
    private final int firstDay;
    private final int firstAge;
    private final int checkEvery;

    /** A simulated nest is followed for {@code nest.days}, or to the end of the season. */
    public Nest(Options root) {
        Options block = root.block("nest");
        stated = block.list("days").stream().flatMap(List::stream).findFirst().orElse(LocatedText.of(""));
        days = block.count("days", 0, 1, History.MOST_OCCASIONS);
        for (String key : List.of("first-day", "first-age")) {
            if (days == 0 && block.has(key)) {
                throw block.mistake(key, "has nothing to apply to without nest.days.");
            }
        }
        firstDay = days == 0 ? 1 : block.count("first-day", 1, 1, History.MOST_OCCASIONS);
        firstAge = days == 0 ? 0 : block.count("first-age", 0, 0, History.MOST_OCCASIONS);
        checkEvery = Math.max(1, root.block("simulate").count("check-every", 0, 1, History.MOST_OCCASIONS));
        for (String key : List.of("intervals", "unsurveyed", "effort", "seen", "pad-to")) {
            if (root.block("data").has(key)) {
                throw root.block("data")
                        .mistake(key, "does not apply to model = nest, whose rows give the days of the checks.");
            }
        }
    }

    @Override
    public ModelDescription description() {
        return new ModelDescription(
                "nest",
                "nest-survival model",
                new Citation(
                        "Dinsmore SJ, White GC, Knopf FL (2002). Advanced techniques for modeling avian nest survival. Ecology 83, 3476–3488."),
                UnitType.NESTS,
                Conditioning.FOLLOW_UP,
                List.of(Label.intervalProbability("phi", "Daily survival")),
                List.of(Label.probability("success", "Nest success")));
    }

    @Override
    public Optional<HistoryFields> fields() {
        return Optional.of(new NestRecord());
    }

    @Override
    public History parse(String code, boolean released) {
        if (!released) {
            throw new InputException("a count of nests cannot be negative.");
        }
        return new History(code, true, code.indexOf('1'), code.lastIndexOf('1'));
    }

    @Override
    public String code(int from, int to, boolean dies, int occasions) {
        return NestRecord.code(from, to, dies ? to + 1 : to, occasions);
    }

    @Override
    public boolean survived(History history, int day) {
        return day >= history.first() && day < history.last();
    }

    @Override
    public boolean diedWithin(History history, int day) {
        return day >= history.last() && day < history.code().indexOf('2', history.last());
    }

    @Override
    public List<Predictor> predictors(Occasions occasions) {
        return survival(occasions, 0.95);
    }

    @Override
    public String informativeUnit() {
        return "nest that was checked again";
    }

    /** RMark's AgeDay1 is no covariate to hold at its mean, but follows from the day and the age. */
    @Override
    public Optional<SurvivalSpan> survivalSpan() {
        List<Map<String, String>> intervals = Indices.list(
                days,
                day -> Map.of(
                        "time",
                        Integer.toString(firstDay + day),
                        "Time",
                        Integer.toString(firstDay + day - 1),
                        "Age",
                        Integer.toString(firstAge + day),
                        "AgeDay1",
                        Integer.toString(firstAge - firstDay + 1),
                        "cohort",
                        Integer.toString(firstDay),
                        "Cohort",
                        Integer.toString(firstDay - 1)));
        String methods = "Nest success is the product of daily survival over " + days + " days, for a nest of age "
                + firstAge + " on day " + firstDay
                + ", with numeric covariates at their means and any individual effect at zero.";
        return days == 0 ? Optional.empty() : Optional.of(new SurvivalSpan("success", stated, intervals, methods));
    }

    @Override
    public History firstEncounter(int first, boolean[] surveyed, int number) {
        int end = Math.min(surveyed.length - 1, days == 0 ? Integer.MAX_VALUE : first + days);
        return parse(code(first, end, false, surveyed.length), true);
    }

    @Override
    public String simulate(History entry, boolean[] surveyed, double[][] values, RandomStream random) {
        for (int day = entry.first(); day < entry.last(); day++) {
            if (random.uniform() >= values[0][day]) {
                int present = day - (day - entry.first()) % checkEvery;
                return NestRecord.code(
                        entry.first(), present, Math.min(entry.last(), present + checkEvery), surveyed.length);
            }
        }
        return entry.code();
    }
}
