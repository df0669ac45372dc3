package murre.scr.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.formula.Predictor;
import murre.formula.design.Design;
import murre.formula.syntax.Formula;
import murre.math.Doubles;
import murre.model.FixedValues;
import murre.parameter.Link;
import murre.scr.CrossTable;
import murre.scr.Session;

/** The study as the two tables on which formulas are evaluated. */
final class SurvivalTables {
    private final SurvivalData data;
    private final Map<String, List<String>> levels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Column sessions;

    SurvivalTables(SurvivalSpecification specification, SurvivalData data) {
        this.data = data;
        List<String> labels = Session.labels(data.sessions());
        sessions = new Column.Labels(labels.toArray(String[]::new));
        levels.putAll(specification.levels());
        levels.put("session", labels);
    }

    /** A table whose rows need the slots from the first to before the last of their history. */
    record Rows(Schema schema, Units units) {
        Design design(String name, Link link, double start, Formula formula, List<Predictor.Slot> slots) {
            if (formula.individual()) {
                throw formula.mistake(
                        "model = scr-robust has no (1 | id): an animal's centres are its individual effect.");
            }
            Predictor predictor = new Predictor(name, link, slots, CrossTable.WITHIN_SPAN, start);
            Blocks<Units> rows = Blocks.local(List.of(units));
            return FixedValues.checked(Design.of(predictor, formula, schema, rows), rows);
        }
    }

    /** A row for each animal and each session in which it may be alive. The occasions are the secondary ones. */
    Rows detection() {
        int[] animals = IntStream.range(0, data.animals().size())
                .flatMap(i -> sessionsOf(i).map(session -> i))
                .toArray();
        int[] when = IntStream.range(0, data.animals().size())
                .flatMap(this::sessionsOf)
                .toArray();
        Map<String, List<Column>> columns = traits(animals);
        columns.put("session", List.of(sessions.select(when)));
        Session.shortest(data.occasionCovariates(), data.sessions().size()).forEach((name, byOccasion) -> {
            Stream<Column> selected = byOccasion.stream().map(column -> column.select(when));
            if (columns.put(name, selected.toList()) != null) {
                throw new InputException(Words.quote(name) + " is a column of both " + data.source()
                        + " and the occasions table. Rename one.");
            }
        });
        Occasions secondary = Occasions.numbered(Session.mostOccasions(data.sessions()));
        Stream<History> spans = Arrays.stream(when)
                .mapToObj(k -> new History("", true, 0, data.sessions().get(k).occasions()));
        IntToDoubleFunction weight = i -> 1.0 / (data.end(animal(i)) - animal(i).first());
        return rows(secondary, columns, animals, spans, weight);
    }

    /** A row for each animal. The occasions are the sessions, with those covariates that the given formulas use. */
    Rows passage(List<Formula> formulas) {
        int[] animals = IntStream.range(0, data.animals().size()).toArray();
        Occasions primary = Session.inTime(data.sessions(), data.intervals(), data.occasionCovariates(), formulas);
        Stream<History> spans =
                data.animals().stream().map(animal -> new History("", true, animal.first(), data.end(animal) - 1));
        return rows(primary, traits(animals), animals, spans, i -> 1);
    }

    private IntStream sessionsOf(int animal) {
        return IntStream.range(animal(animal).first(), data.end(animal(animal)));
    }

    private SurvivalData.Marked animal(int number) {
        return data.animals().get(number);
    }

    private Map<String, List<Column>> traits(int[] animals) {
        Map<String, List<Column>> columns = new TreeMap<>();
        data.traits().forEach((name, column) -> columns.put(name, List.of(column.select(animals))));
        return columns;
    }

    /** The weights of an animal's rows sum to 1, so that {@code scale()} is over the animals in every formula. */
    private Rows rows(
            Occasions occasions,
            Map<String, List<Column>> named,
            int[] animals,
            Stream<History> spans,
            IntToDoubleFunction weight) {
        List<Column> columns = new ArrayList<>();
        Map<String, Schema.Covariate> covariates = new TreeMap<>();
        named.forEach((name, own) -> {
            int[] numbers =
                    IntStream.range(columns.size(), columns.size() + own.size()).toArray();
            covariates.put(name, new Schema.Covariate(own.get(0) instanceof Column.Numbers, numbers));
            columns.addAll(own);
        });
        Schema schema = new Schema(
                Origin.of(data.source()), occasions, covariates, data.unread(), levels, Schema.AgeAtMarking.ZERO);
        long[] lines = Arrays.stream(animals).mapToLong(i -> animal(i).line()).toArray();
        return new Rows(schema, new Units(spans.toArray(History[]::new), Doubles.map(animals, weight), lines, columns));
    }
}
