package murre.scr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.formula.Predictor;
import murre.formula.Variables;
import murre.formula.design.Design;
import murre.formula.syntax.Expression;
import murre.formula.syntax.Formula;
import murre.model.FixedValues;
import murre.parameter.Link;

/**
 * Every combination of the entries of some axes, such as sessions and detectors, as rows on which formulas can be
 * evaluated. The first axis varies slowest.
 */
public record CrossTable(Schema schema, Units units) {
    private static final int MOST_ROWS = 4_000_000;

    /** In the spatial models' tables a row needs the slots from the first to before the last of its history. */
    public static final Predictor.Need WITHIN_SPAN = (span, slot) -> slot >= span.first() && slot < span.last();

    /**
     * One axis, with the entries that the formulas cannot tell apart merged.
     *
     * @param numbers the merged entry that each original one became
     * @param examples an original entry for each merged one
     * @param weights how many were merged into each
     * @param covariates for each name, a column of the original entries, or one for each occasion
     */
    public record Axis(int[] numbers, int[] examples, double[] weights, Map<String, List<Column>> covariates) {
        public static Axis of(
                int size, Map<String, List<Column>> covariates, Collection<String> wanted, boolean merge) {
            Map<String, List<Column>> kept = new TreeMap<>(covariates);
            kept.keySet().retainAll(wanted);
            List<Column> columns = kept.values().stream().flatMap(List::stream).toList();
            Map<Object, Integer> distinct = new HashMap<>();
            int[] numbers = new int[size];
            int[] examples = new int[size];
            double[] weights = new double[size];
            for (int entry = 0; entry < size; entry++) {
                int row = entry;
                Object key = merge
                        ? columns.stream().map(column -> column.value(row)).toList()
                        : row;
                numbers[entry] = distinct.computeIfAbsent(key, unseen -> distinct.size());
                examples[numbers[entry]] = weights[numbers[entry]]++ == 0 ? entry : examples[numbers[entry]];
            }
            return new Axis(
                    numbers, Arrays.copyOf(examples, distinct.size()), Arrays.copyOf(weights, distinct.size()), kept);
        }

        /** Entries that stay apart, each standing for some number. */
        public static Axis weighted(double[] weights, Map<String, List<Column>> covariates) {
            int[] own = IntStream.range(0, weights.length).toArray();
            return new Axis(own, own, weights, covariates);
        }

        public int size() {
            return examples.length;
        }
    }

    /** The sessions, with the covariates of their occasions. */
    public static Axis sessions(
            List<Session> sessions, Map<String, List<Column>> covariates, Collection<String> wanted) {
        Map<String, List<Column>> all = Session.shortest(covariates, sessions.size());
        all.put("session", List.of(new Column.Labels(Session.labels(sessions).toArray(String[]::new))));
        return Axis.of(sessions.size(), all, wanted, false);
    }

    /** Places, with their coordinates among the covariates. */
    public static Axis places(double[] x, double[] y, Map<String, List<Column>> covariates, Collection<String> wanted) {
        Map<String, List<Column>> all =
                new TreeMap<>(Map.of("x", List.of(new Column.Numbers(x)), "y", List.of(new Column.Numbers(y))));
        all.putAll(covariates);
        return Axis.of(x.length, all, wanted, true);
    }

    /**
     * Crosses the axes.
     *
     * @param blank a schema without covariates, which gives everything else
     * @param span the occasions to which a row applies, as the first and last of a history, given its entry on each axis
     * @param lines the line in the source of each original entry of the last axis
     */
    public static CrossTable of(List<Axis> axes, Schema blank, Function<int[], History> span, long[] lines) {
        double size = axes.stream().mapToDouble(Axis::size).reduce(1, (a, b) -> a * b);
        if (size > MOST_ROWS) {
            throw new InputException("the formulas tell apart more than " + Words.count(MOST_ROWS)
                    + " combinations of sessions, places and"
                    + " classes of animal, which is the limit. Round the covariates, or use fewer.");
        }
        int[][] entries = new int[axes.size()][(int) size];
        History[] histories = new History[(int) size];
        double[] counts = new double[(int) size];
        for (int row = 0; row < histories.length; row++) {
            int[] position = new int[axes.size()];
            int rest = row;
            counts[row] = 1;
            for (int a = axes.size() - 1; a >= 0; a--) {
                Axis axis = axes.get(a);
                position[a] = axis.examples[rest % axis.size()];
                entries[a][row] = position[a];
                counts[row] *= axis.weights[rest % axis.size()];
                rest /= axis.size();
            }
            histories[row] = span.apply(position);
        }
        List<Column> columns = new ArrayList<>();
        Map<String, Schema.Covariate> covariates = new TreeMap<>();
        for (int a = 0; a < axes.size(); a++) {
            int[] rows = entries[a];
            axes.get(a).covariates.forEach((name, own) -> {
                int[] numbers = IntStream.range(columns.size(), columns.size() + own.size())
                        .toArray();
                if (covariates.put(name, new Schema.Covariate(own.get(0) instanceof Column.Numbers, numbers)) != null) {
                    throw new InputException(
                            Words.quote(name) + " names two variables, in different files or built in. Rename one.");
                }
                own.forEach(column -> columns.add(column.select(rows)));
            });
        }
        long[] rowLines = Arrays.stream(entries[axes.size() - 1])
                .mapToLong(entry -> entry < lines.length ? lines[entry] : 0)
                .toArray();
        Schema schema = new Schema(
                blank.origin(), blank.occasions(), covariates, blank.unread(), blank.levels(), blank.ageAtMarking());
        return new CrossTable(schema, new Units(histories, counts, rowLines, columns));
    }

    /** Ties a formula to these rows. */
    public Design design(String name, Link link, double start, Formula formula, List<String> builtIn) {
        return design(
                new Predictor(
                        name, link, Predictor.atOccasions(0, schema.occasions().count()), WITHIN_SPAN, start),
                formula,
                builtIn);
    }

    /** The same for a predictor with slots of its own. */
    public Design design(Predictor predictor, Formula formula, List<String> builtIn) {
        for (Expression expression : formula.expressions().toList()) {
            boolean age = expression instanceof Expression.Call call
                    && call.function().equals("ageclass");
            if (age
                    || (Variables.BUILT_IN.contains(expression.text())
                            && !builtIn.contains(expression.text())
                            && !schema.covariates().containsKey(expression.text()))) {
                throw formula.mistake(
                        expression.text() + " has no meaning for " + predictor.name() + " in a spatial model.");
            }
        }
        if (formula.individual()) {
            throw formula.mistake(
                    "a spatial model has no (1 | id): an animal's activity centre is its individual effect.");
        }

        Blocks<Units> rows = Blocks.local(List.of(units));
        return FixedValues.checked(Design.of(predictor, formula, schema, rows), rows);
    }

    /** Covariates that are the same on every occasion, in the form of an axis. */
    public static Map<String, List<Column>> steady(Map<String, Column> covariates) {
        Map<String, List<Column>> lists = new TreeMap<>();
        covariates.forEach((name, column) -> lists.put(name, List.of(column)));
        return lists;
    }
}
