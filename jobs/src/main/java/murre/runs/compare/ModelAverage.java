package murre.runs.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import murre.data.InputException;
import murre.data.Words;
import murre.description.ModelDescription;
import murre.diagnostics.Estimate;
import murre.diagnostics.Weights;
import murre.formula.design.Design;
import murre.inference.Curvature;
import murre.output.EstimateTable;
import murre.parameter.Link;

/** Averages the estimates of compared runs by their weights, with an error that includes their disagreement (Burnham and Anderson 2004). */
public final class ModelAverage {

    /** A model with less weight than this cannot take away a standard error by lacking one. */
    private static final double NEGLIGIBLE = 0.001;

    private ModelAverage() {}

    /** A setting that is the same or finer than one of each run's, with those runs' estimates. */
    private record Joined(Map<String, String> labels, List<Estimate> estimates) {}

    /** Every parameter that all the runs have, in every setting that any tells apart. {@code overdispersion} is ĉ. */
    public static EstimateTable of(Comparison comparison, double overdispersion, Consumer<String> notes) {
        List<Map<String, List<EstimateTable.Entry>>> tables = comparison.rows().stream()
                .map(row ->
                        EstimateTable.read(row.run().text(EstimateTable.FILE)).byParameter())
                .toList();
        double[] weights = comparison.rows().stream()
                .mapToDouble(Comparison.RankedRun::weight)
                .toArray();
        List<ModelDescription> models = comparison.rows().stream()
                .map(row -> row.run().record().model())
                .toList();
        List<EstimateTable.Entry> rows = new ArrayList<>();
        tables.stream().flatMap(table -> table.keySet().stream()).distinct().forEach(parameter -> {
            List<List<EstimateTable.Entry>> parts = tables.stream()
                    .map(table -> table.getOrDefault(parameter, List.of()))
                    .toList();
            if (parts.contains(List.of()) || !agreeOnAge(parts)) {
                notes.accept(parameter + " is not averaged, because "
                        + (parts.contains(List.of()) ? "some runs lack it." : "the runs class age in different ways."));
                return;
            }
            Set<String> meanings = meanings(models, parameter);
            if (meanings.size() > 1) {
                notes.accept(parameter + " is not averaged, because the runs mean different things by it: "
                        + Words.list(meanings) + ".");
                return;
            }
            Link link = models.get(0).label(parameter).probability() ? Link.LOGIT : Link.LOG;
            Map<Map<String, String>, Double> caught =
                    comparison.rows().get(0).run().record().caught(parameter);
            if (!caught.isEmpty()) {
                List<Joined> shared = shared(parts);
                shared.forEach(one -> rows.add(new EstimateTable.Entry(
                        parameter,
                        one.labels,
                        total(
                                average(one.estimates, weights, overdispersion, link),
                                one.labels,
                                caught.getOrDefault(one.labels, 0.0)))));
                if (parts.stream().anyMatch(own -> own.size() > shared.size())) {
                    notes.accept(parameter
                            + " is averaged only where every run has it. data.groups gives the runs the same groups.");
                }
                return;
            }
            join(parts)
                    .forEach(one -> rows.add(new EstimateTable.Entry(
                            parameter, one.labels, average(one.estimates, weights, overdispersion, link))));
        });
        return new EstimateTable(rows);
    }

    /** What the models call a parameter. A label that is just its name, as in a model that the user wrote, says nothing. */
    static Set<String> meanings(List<ModelDescription> models, String parameter) {
        Set<String> meanings = new TreeSet<>();
        models.forEach(model -> meanings.add(model.label(parameter).text()));
        meanings.remove(parameter);
        return meanings;
    }

    private static boolean agreeOnAge(List<List<EstimateTable.Entry>> parts) {
        return parts.stream()
                        .map(rows -> rows.stream()
                                .flatMap(row -> row.labels().entrySet().stream())
                                .filter(label -> label.getKey().matches("age(class)?"))
                                .collect(Collectors.toSet()))
                        .filter(levels -> !levels.isEmpty())
                        .distinct()
                        .count()
                <= 1;
    }

    /** The settings that all runs have. A total for all animals cannot stand for that of a group, as a rate can. */
    private static List<Joined> shared(List<List<EstimateTable.Entry>> parts) {
        Map<Map<String, String>, Joined> joined = new LinkedHashMap<>();
        parts.forEach(rows -> rows.forEach(
                row -> joined.computeIfAbsent(row.labels(), labels -> new Joined(labels, new ArrayList<>()))
                        .estimates
                        .add(row.estimate())));
        return joined.values().stream()
                .filter(one -> one.estimates.size() == parts.size())
                .toList();
    }

    /** A total with an interval as in a single run, where one by occasion is not made of the animals caught then. */
    private static Estimate total(Estimate average, Map<String, String> setting, double caught) {
        return Estimate.ofTotal(average.value(), average.sd(), caught, !setting.containsKey("time"));
    }

    private static List<Joined> join(List<List<EstimateTable.Entry>> parts) {
        List<Joined> joined = List.of(new Joined(Map.of(), List.of()));
        for (List<EstimateTable.Entry> rows : parts) {
            Set<String> shared = new TreeSet<>(rows.get(0).labels().keySet());
            shared.retainAll(joined.isEmpty() ? Set.of() : joined.get(0).labels.keySet());
            Map<List<String>, List<EstimateTable.Entry>> matching = rows.stream()
                    .collect(Collectors.groupingBy(
                            row -> shared.stream().map(row.labels()::get).toList()));
            List<Joined> finer = new ArrayList<>();
            for (Joined one : joined) {
                for (EstimateTable.Entry row : matching.getOrDefault(
                        shared.stream().map(one.labels::get).toList(), List.of())) {
                    Joined both = new Joined(new LinkedHashMap<>(one.labels), new ArrayList<>(one.estimates));
                    both.labels.putAll(row.labels());
                    both.estimates.add(row.estimate());
                    finer.add(both);
                }
                if (finer.size() > Design.MOST_SETTINGS) {
                    throw new InputException("the runs together tell apart more than "
                            + Words.count(Design.MOST_SETTINGS) + " settings of "
                            + rows.get(0).parameter() + ", which is the limit for --average.");
                }
            }
            joined = finer;
        }
        return joined;
    }

    private static Estimate average(List<Estimate> estimates, double[] weights, double overdispersion, Link link) {
        Weights shares = new Weights(weights);
        double[] values = estimates.stream().mapToDouble(Estimate::value).toArray();
        double[] variances = new double[weights.length];
        for (int m = 0; m < weights.length; m++) {
            double sd = estimates.get(m).sd();
            variances[m] = weights[m] < NEGLIGIBLE && Double.isNaN(sd) ? 0 : overdispersion * sd * sd;
        }
        double mean = shares.mean(values);
        double sd = Math.sqrt(shares.mean(variances) + shares.variance(values));
        double eta = link.apply(mean);
        return Double.isInfinite(eta)
                ? new Estimate(mean, sd, mean, Double.NaN, mean, Estimate.Precision.NONE)
                : Curvature.estimate(mean, link, eta, sd / StrictMath.exp(link.logSlope(eta)));
    }
}
