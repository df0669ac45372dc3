package murre.formula;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Words;
import org.jspecify.annotations.Nullable;

/** The names that a formula may use: time, age and cohort with their trends, and the covariates. */
public final class Variables implements VariableLookup {
    /** The names that need no column. */
    public static final List<String> BUILT_IN = List.of("time", "age", "cohort", "Time", "Age", "Cohort");

    private static final Variable.Sources BY_OCCASION = new Variable.Sources(true, false, Set.of());
    private static final Variable.Sources BY_COHORT = new Variable.Sources(false, true, Set.of());

    private final Schema schema;
    private final Occasions occasions;
    private final List<Predictor.Slot> slots;
    private final int origin;
    private final Variable.Factor time;
    private final Variable.Factor cohort;

    /** As in RMark, the trend {@code Time} is zero at the first occasion where the predictor has a value. */
    public Variables(Schema schema, List<Predictor.Slot> slots) {
        this.schema = schema;
        this.slots = slots;
        origin = slots.isEmpty() ? 0 : slots.get(0).occasion();
        occasions = schema.occasions();
        List<String> labels = occasions.labels();
        Level[] levels = labels.stream()
                .map(label -> new Level(labels.indexOf(label), label))
                .toArray(Level[]::new);
        time = new Variable.Factor("time", BY_OCCASION, cell -> levels[cell.occasion()]);
        cohort = new Variable.Factor("cohort", BY_COHORT, cell -> levels[cell.first()]);
    }

    @Override
    public Variable lookUp(String name) {
        if (offers(name)) {
            return facet(name);
        }
        Variable variable = plain(name);
        if (variable.sources().occasion() && slots.stream().anyMatch(slot -> changesWithin(name, slot))) {
            throw new InputException(
                    Words.quote(name)
                            + " changes from visit to visit, but this formula has one value for all the visits of a season or session. It can be used for p.");
        }
        return variable;
    }

    @Override
    public List<String> declaredLevels(String name) {
        return offers(name)
                ? List.of()
                : name.matches("time|cohort")
                        ? occasions.labels()
                        : schema.levels().getOrDefault(name, List.of());
    }

    /** Where a level of a variable lies in time, or NaN if its levels have no order. */
    public double position(String name, Level level) {
        if (name.equals("session") && offers(name)) {
            return slots.stream()
                    .filter(slot -> level.text().equals(slot.facets().get(name)))
                    .mapToDouble(slot -> occasions.between(0, slot.occasion()))
                    .findFirst()
                    .orElse(Double.NaN);
        }
        return name.matches("time|cohort") && !schema.covariates().containsKey(name) && !offers(name)
                ? occasions.between(0, (int) level.order())
                : level.order() < 0 && !level.text().isEmpty() ? Double.NaN : level.order();
    }

    private boolean offers(String facet) {
        return slots.stream().anyMatch(slot -> slot.facets().containsKey(facet));
    }

    /** Where the family numbers {@code time} itself, as the visits within a session, its trend follows those numbers. */
    private Variable ownTrend() {
        Variable.Factor own = facet("time").asFactor();
        return new Variable.Numeric(
                "Time",
                own.sources(),
                List.of(own),
                cell -> requireNonNull(own.level().at(cell)).order());
    }

    private boolean changesWithin(String name, Predictor.Slot slot) {
        Schema.Covariate own = schema.covariates().get(name);
        Column shared = occasions.covariates().get(name);
        IntFunction<@Nullable Object> value = t -> own != null
                ? own.column(t)
                : shared != null ? shared.value(t) : occasions.labels().get(t);
        IntStream spanned = IntStream.range(slot.occasion(), slot.occasion() + slot.span());
        return slot.span() > 1 && spanned.mapToObj(value).distinct().count() > 1;
    }

    /** A factor that the family offers, such as {@code state}, with its levels in the order of the slots. */
    private Variable facet(String name) {
        if (schema.covariates().containsKey(name) || occasions.covariates().containsKey(name)) {
            throw new InputException(
                    Words.quote(name) + " is both built in and a column of the data. Rename the column.");
        }
        Map<String, Level> levels = new HashMap<>();
        slots.forEach(slot -> levels.computeIfAbsent(
                requireNonNull(slot.facets().get(name)), label -> new Level(levels.size(), label)));
        Variable.Sources sources = new Variable.Sources(false, false, Set.of(), Set.of(name));
        return new Variable.Factor(
                name, sources, cell -> levels.get(cell.slot().facets().get(name)));
    }

    private Variable plain(String name) {
        Occasions study = occasions;
        int from = origin;
        // A spatial model passes on a column with a name such as age only where the built-in variable has no meaning.
        if (schema.covariates().containsKey(name)
                && !name.equals(schema.ageAtMarking().covariate())) {
            return covariate(name);
        }
        if (BUILT_IN.contains(name) && schema.unread().contains(name)) {
            throw new InputException(Words.quote(name) + " is both built in and a column of " + schema.source()
                    + ". Rename the" + " column"
                    + (name.equalsIgnoreCase("age") ? ", or name it under data.age-at-marking." : "."));
        }
        return switch (name) {
            case "time" -> time;
            case "cohort" -> cohort;
            case "age" -> age().axes().get(0);
            case "Time" ->
                offers("time")
                        ? ownTrend()
                        : new Variable.Numeric(
                                name, BY_OCCASION, List.of(time), cell -> study.between(from, cell.occasion()));
            case "Cohort" ->
                new Variable.Numeric(name, BY_COHORT, List.of(cohort), cell -> study.between(0, cell.first()));
            case "Age" -> age();
            default -> covariate(name);
        };
    }

    /** Time since first capture, plus the age at marking. */
    @Override
    public Variable.Numeric age() {
        Schema.AgeAtMarking marking = schema.ageAtMarking();
        Occasions study = occasions;
        Variable.Sources sources = BY_OCCASION.and(BY_COHORT);
        Variable.Numbers initial = cell -> marking.age();
        if (!marking.covariate().isEmpty()) {
            Variable variable = covariate(marking.covariate());
            sources = sources.and(variable.sources());
            initial = marking.byLevel().isEmpty() && variable instanceof Variable.Numeric numeric
                    ? numeric.value()
                    : ageByLevel(variable.asFactor(), marking.byLevel());
        }
        Variable.Numbers atMarking = initial;
        Variable.Numbers age =
                cell -> Math.rint((atMarking.at(cell) + study.between(cell.first(), cell.occasion())) * 1e9) / 1e9;
        Variable.Factor factor = new Variable.Numeric("age", sources, List.of(), age).asFactor();
        return new Variable.Numeric("Age", sources, List.of(factor), age);
    }

    private Variable.Numbers ageByLevel(Variable.Factor factor, Map<String, Double> ages) {
        Origin rows = schema.origin();
        return cell -> {
            Level level = factor.level().at(cell);
            if (level != null && !ages.containsKey(level.label())) {
                throw new InputException(rows.at(cell.line()) + ": data.age-at-marking gives no age for "
                        + factor.name() + " " + Words.quote(level.label())
                        + ". Add one, as in age-at-marking { marked { young = 0, adult = 1 } }.");
            }
            return level == null ? Double.NaN : ages.getOrDefault(level.label(), Double.NaN);
        };
    }

    private Variable covariate(String name) {
        Schema.Covariate own = schema.covariates().get(name);
        Column shared = occasions.covariates().get(name);
        List<String> declared = schema.levels().getOrDefault(name, List.of());
        if (own != null && shared != null) {
            throw new InputException(Words.quote(name) + " is a column of both " + schema.source()
                    + " and the occasions table. Rename one.");
        }
        if (own != null) {
            Variable.Sources sources = new Variable.Sources(own.changes(), false, Set.of(name));
            return own.numeric()
                    ? new Variable.Numeric(
                            name, sources, own.changes() ? List.of(time) : List.of(), cell -> cell.number(own))
                    : new Variable.Factor(name, sources, cell -> level(cell.value(own), declared));
        }
        if (shared != null) {
            return shared instanceof Column.Numbers
                    ? new Variable.Numeric(name, BY_OCCASION, List.of(time), cell -> shared.number(cell.occasion()))
                    : new Variable.Factor(name, BY_OCCASION, cell -> level(shared.value(cell.occasion()), declared));
        }
        Set<String> known = new LinkedHashSet<>(BUILT_IN);
        slots.forEach(slot -> known.addAll(new TreeSet<>(slot.facets().keySet())));
        known.addAll(schema.covariates().keySet());
        known.addAll(occasions.covariates().keySet());
        known.addAll(schema.unread());
        throw new InputException(
                schema.source() + " has no column " + Words.quote(name) + ". " + Words.suggest(name, known)
                        + (name.equals("td") ? " The built-in td is only for p in model = cjs." : ""));
    }

    private static @Nullable Level level(@Nullable Object value, List<String> declared) {
        return value == null ? null : new Level(declared.indexOf(value.toString()), value.toString());
    }
}
