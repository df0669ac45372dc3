package murre.runs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import murre.data.LocatedText;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.formula.design.Design;
import murre.formula.design.Predictions;
import murre.inference.Draws;
import murre.output.DrawsFile;
import murre.output.EstimateTable;
import murre.parameter.Quantity;

/** A stored run's estimates at new values of its covariates. */
public final class Prediction {
    private static final int MOST_ROWS = 200_000;
    private static final int DRAWS = 4000;

    private Prediction() {}

    /** Predicts each predictor that uses a column of a table. */
    public static EstimateTable of(StoredRun run, String location, Consumer<String> notes) {
        FittedModel model = FittedModel.read(run);
        Predictions predictions = new Predictions(model.formulas(), model.parameters());
        Map<String, Set<String>> names = new LinkedHashMap<>();
        model.formulas().forEach(formula -> names.put(formula.predictor(), predictions.names(formula.predictor())));
        NewValues table = NewValues.read(
                location,
                names.values().stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new)),
                notes);
        Set<String> given = table.rows().values().iterator().next().keySet();
        names.values().removeIf(own -> Collections.disjoint(own, given));
        Set<String> said = new LinkedHashSet<>();
        if (!table.unused().isEmpty()) {
            said.add("Not used: " + Words.list(table.unused()) + ".");
        }
        for (String predictor : names.keySet()) {
            predictions.inputs(predictor).forEach((name, input) -> {
                if (input.numeric() && input.axes().isEmpty() && !given.contains(name)) {
                    said.add(name + " is not given, so it is at its mean.");
                }
            });
        }
        List<Predictions.Prediction> rows = new ArrayList<>();
        for (String predictor : names.keySet()) {
            table.rows().forEach((line, values) -> {
                LocatedText place = new LocatedText(predictor, table.source() + " line " + line);
                List<Predictions.Prediction> found = place.read(name -> predictions.at(name, values, said::add));
                if (found.isEmpty() || rows.size() + found.size() > MOST_ROWS) {
                    throw place.mistake(predictor + " would have more than "
                            + Words.count(found.isEmpty() ? Design.MOST_SETTINGS : MOST_ROWS)
                            + " rows, which is the limit. Give a column for each of its variables.");
                }
                for (Predictions.Prediction one : found) {
                    Map<String, String> labels = new LinkedHashMap<>(values);
                    labels.putAll(one.labels());
                    rows.add(new Predictions.Prediction(labels, one.quantity()));
                }
            });
        }
        said.forEach(notes);
        Function<Quantity, Estimate> estimator =
                model.curvature().isPresent() ? model.curvature().get()::estimate : draws(run, model)::quickEstimate;
        return new EstimateTable(rows.parallelStream()
                .map(row ->
                        new EstimateTable.Entry(row.quantity().name(), row.labels(), estimator.apply(row.quantity())))
                .toList());
    }

    private static Draws draws(StoredRun run, FittedModel model) {
        String text = run.text(DrawsFile.FILE);
        return new Draws(DrawsFile.read(text, run.name(), model.parameters(), model.values(), Set.of(), DRAWS), 1);
    }
}
