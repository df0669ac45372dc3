package murre.runs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import murre.data.InputException;
import murre.data.Words;
import murre.fit.FitResult;
import murre.formula.design.StoredFormula;
import murre.inference.Curvature;
import murre.inference.Draws;
import murre.inference.Fit;
import murre.output.Json;
import murre.parameter.Link;

/**
 * {@code model.json}: what predictions need beside the draws, so that they need no data.
 *
 * @param values those of the parameters: fixed, at the maximum, or the posterior means
 */
record FittedModel(
        List<String> parameters, double[] values, Optional<Curvature> curvature, List<StoredFormula> formulas) {
    static final String FILE = "model.json";

    static FittedModel of(FitResult result) {
        Fit fit = result.fit();
        double[] values = fit.draws()
                .map(Draws::mean)
                .orElseGet(() -> fit.curvature().orElseThrow().values().clone());
        result.parameters().fixed().forEach((i, value) -> values[i] = value);
        return new FittedModel(
                result.parameters().names(),
                values,
                fit.curvature(),
                result.reporting().formulas());
    }

    void write(Writer out) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", RunRecord.FORMAT);
        fields.put("parameters", parameters);
        fields.put("values", values);
        curvature.ifPresent(own -> {
            fields.put("directions", List.of(own.directions()));
            fields.put("precisions", own.precisions());
        });
        fields.put("formulas", formulas.stream().map(FittedModel::fields).toList());
        Json.write(fields, out);
    }

    private static Map<String, Object> fields(StoredFormula formula) {
        Map<String, Object> inputs = new TreeMap<>();
        formula.inputs().forEach((name, input) -> {
            Map<String, Object> own = new TreeMap<>(Map.of("numeric", input.numeric(), "axes", input.axes()));
            own.putAll(Map.of("least", input.least(), "most", input.most(), "facet", input.facet()));
            inputs.put(name, own);
        });
        List<Object> settings = new ArrayList<>();
        for (StoredFormula.Example one : formula.examples()) {
            settings.add(new TreeMap<>(Map.of("labels", one.labels(), "values", one.values(), "rivals", one.rivals())));
        }
        Map<String, Object> fields = new TreeMap<>(Map.of("inputs", inputs, "settings", settings));
        fields.put("predictor", formula.predictor());
        fields.put("link", stored(formula.link()));
        fields.put("formula", formula.formula());
        fields.put("brackets_group", formula.reading().bracketsGroup());
        fields.put("logical_factors", formula.reading().logicalFactors());
        fields.put("scalings", formula.scalings());
        fields.put("levels", formula.levels());
        fields.put("conditions", formula.conditions());
        fields.put("references", List.copyOf(formula.references()));
        return fields;
    }

    static FittedModel read(StoredRun run) {
        JsonNode json = run.folder()
                .read(FILE)
                .flatMap(Json::read)
                .filter(found -> found.has("formulas"))
                .orElseThrow(() -> new InputException(run.folder() + " has no sound " + FILE
                        + ", which predictions need. Runs from before Murre wrote that file must be fitted again."));
        double[] values = numbers(json.path("values"));
        double[][] directions =
                list(json.path("directions"), FittedModel::numbers).toArray(double[][]::new);
        Optional<Curvature> curvature = Optional.of(new Curvature(values, directions, numbers(json.path("precisions"))))
                .filter(own -> json.has("precisions"));
        List<String> parameters = list(json.path("parameters"), JsonNode::asText);
        return new FittedModel(parameters, values, curvature, list(json.path("formulas"), FittedModel::formula));
    }

    /** How the file spells a link, whatever its constant is called. */
    private static String stored(Link link) {
        return switch (link) {
            case IDENTITY -> "IDENTITY";
            case LOG -> "LOG";
            case LOG_ODDS -> "LOG_ODDS";
            case LOGIT -> "LOGIT";
            case LOG_LOG -> "LOG_LOG";
        };
    }

    private static Link link(String stored) {
        return Arrays.stream(Link.values())
                .filter(link -> stored(link).equals(stored))
                .findFirst()
                .orElseThrow(() -> new InputException(FILE + " has the unknown link " + Words.quote(stored) + "."));
    }

    private static StoredFormula formula(JsonNode json) {
        return new StoredFormula(
                json.path("predictor").asText(),
                link(json.path("link").asText()),
                json.path("formula").asText(),
                new StoredFormula.Reading(
                        json.path("brackets_group").asBoolean(),
                        json.path("logical_factors").asBoolean()),
                map(
                        json.path("inputs"),
                        input -> new StoredFormula.Input(
                                input.path("numeric").asBoolean(),
                                list(input.path("axes"), JsonNode::asText),
                                input.path("least").asDouble(),
                                input.path("most").asDouble(),
                                input.path("facet").asBoolean())),
                map(json.path("scalings"), scaling -> list(scaling, JsonNode::asDouble)),
                map(json.path("levels"), levels -> list(levels, JsonNode::asText)),
                list(json.path("conditions"), JsonNode::asText),
                Set.copyOf(list(json.path("references"), JsonNode::asText)),
                list(
                        json.path("settings"),
                        example -> new StoredFormula.Example(
                                map(example.path("labels"), JsonNode::asText),
                                map(example.path("values"), JsonNode::asText),
                                list(example.path("rivals"), rival -> map(rival, JsonNode::asText)))));
    }

    private static double[] numbers(JsonNode array) {
        return list(array, JsonNode::asDouble).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static <T> List<T> list(JsonNode array, Function<JsonNode, T> reader) {
        List<T> items = new ArrayList<>();
        array.forEach(item -> items.add(reader.apply(item)));
        return items;
    }

    private static <T> Map<String, T> map(JsonNode object, Function<JsonNode, T> reader) {
        Map<String, T> items = new LinkedHashMap<>();
        object.fieldNames().forEachRemaining(name -> items.put(name, reader.apply(object.path(name))));
        return items;
    }
}
