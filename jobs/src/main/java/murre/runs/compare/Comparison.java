package murre.runs.compare;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.inference.assess.CrossValidation;
import murre.output.Csv;
import murre.output.TextTable;
import murre.runs.StoredRun;
import murre.settings.AnalysisSource;
import murre.settings.Method;

/**
 * Runs on the same data, from the best down.
 *
 * @param columns the names of the figures
 */
public record Comparison(List<String> columns, List<RankedRun> rows, List<Finding> findings) {
    private static final List<String> COUNTS = List.of("parameters", "high_k");

    /** One run, with its figures. The last is its weight. */
    public record RankedRun(StoredRun run, double[] figures) {
        double weight() {
            return figures[figures.length - 1];
        }
    }

    /**
     * Compares fits by maximum likelihood by AICc, and Bayesian ones by leave-one-out cross-validation.
     *
     * @param overdispersion ĉ, or 1
     * @param changes applied to each run's analysis before its data are read again
     */
    public static Comparison of(
            List<StoredRun> runs,
            double overdispersion,
            UnaryOperator<AnalysisSource> changes,
            Cluster cluster,
            Progress progress) {
        List<Finding> findings = new ArrayList<>();
        for (StoredRun run : runs) {
            requireComparable(runs.get(0), run);
            if (!run.reliable()) {
                findings.add(Finding.fault(run.folder() + " is unreliable, and so is its place in the table."));
            }
        }
        if (runs.get(0).method() == Method.ML) {
            return byAic(runs, overdispersion, findings);
        }
        if (overdispersion != 1) {
            throw new InputException(
                    "--c-hat applies only to fits by ml. In a Bayesian fit, a random effect takes up overdispersion.");
        }
        return byCrossValidation(runs, StoredCrossValidation.of(runs, changes, cluster, progress), findings);
    }

    private static void requireComparable(StoredRun first, StoredRun run) {
        if (run.method() == Method.MAP) {
            throw new InputException(
                    run.folder()
                            + " was fitted by map, which gives neither the maximum likelihood that AICc needs nor draws. Use ml or mcmc.");
        }
        if ((run.method() == Method.ML) != (first.method() == Method.ML)) {
            throw new InputException(
                    first.folder() + " was fitted by " + first.method().word() + " and " + run.folder() + " by "
                            + run.method().word()
                            + ". AICc and leave-one-out cannot be compared, so fit them in the same way.");
        }
        if (first.conditioning() != run.conditioning()) {
            throw new InputException("the likelihood of " + first.folder() + " conditions on "
                    + first.conditioning().words() + ". That of " + run.folder() + " conditions on "
                    + run.conditioning().words()
                    + ". So they cannot be compared. Write both with one value of model and of its condition.");
        }
        String key = first.record().at("/digests/observations").isTextual()
                        && run.record().at("/digests/observations").isTextual()
                ? "/digests/observations"
                : "/fingerprint";
        if (!first.record().at(key).equals(run.record().at(key))) {
            throw new InputException(
                    first.folder() + " and " + run.folder()
                            + " are not fits to the same data, so their likelihoods cannot be compared."
                            + (key.equals("/fingerprint")
                                    ? " Or they differ only in their covariates, which one of them is too old to show: fit it again."
                                    : " Look for another file, filter or season; for visits that lack a covariate; for a model that uses other encounters; or for a factor of the animals that only one spatial model has, which data.groups gives to both."));
        }
    }

    private static Comparison byAic(List<StoredRun> runs, double overdispersion, List<Finding> findings) {
        ToDoubleFunction<StoredRun> criterion = run -> {
            double count = run.number("estimable_parameters");
            if (!(run.number("units") > count + 1)) {
                throw new InputException(run.folder() + " has as many parameters as units, so it has no AICc.");
            }
            return 2 * count * run.number("units") / (run.number("units") - count - 1)
                    - 2 * run.number("log_likelihood") / overdispersion;
        };
        List<StoredRun> ranked =
                runs.stream().sorted(Comparator.comparingDouble(criterion)).toList();
        double[] scores = ranked.stream().mapToDouble(criterion).toArray();
        double[] weights = Weights.fromLogs(
                        Arrays.stream(scores).map(score -> -score).toArray(), 0.5)
                .values();
        return new Comparison(
                List.of("parameters", "log_likelihood", overdispersion == 1 ? "aicc" : "qaicc", "delta", "weight"),
                IntStream.range(0, scores.length)
                        .mapToObj(i -> new RankedRun(ranked.get(i), new double[] {
                            ranked.get(i).number("estimable_parameters"),
                            ranked.get(i).number("log_likelihood"),
                            scores[i],
                            scores[i] - scores[0],
                            weights[i]
                        }))
                        .toList(),
                findings);
    }

    private static Comparison byCrossValidation(
            List<StoredRun> runs, List<CrossValidation> results, List<Finding> findings) {
        int[] order = Sample.order(
                results.stream().mapToDouble(result -> -result.elpd().value()).toArray());
        double[] weights = CrossValidation.stack(results);
        List<RankedRun> rows = new ArrayList<>();
        for (int i : order) {
            CrossValidation own = results.get(i);
            CrossValidation.Total total = own.elpd();
            CrossValidation.Total gap = own.minus(results.get(order[0]));
            rows.add(new RankedRun(runs.get(i), new double[] {
                total.value(), total.error(), own.penalty(), own.doubtful(), gap.value(), gap.error(), weights[i]
            }));
            if (own.doubtful() > 0) {
                findings.add(
                        Finding.warning(
                                "In " + runs.get(i).folder() + ", " + Words.count(own.doubtful())
                                        + " units have a Pareto k above " + Weights.HIGHEST_K
                                        + ". Each moves the posterior so much that its elpd is too high. Distrust a difference that so many units could make."));
            }
        }
        if (-rows.get(1).figures[4] < Math.max(4, 2 * rows.get(1).figures[5])) {
            findings.add(
                    Finding.note(
                            "The two best differ by less than 4, or than two standard errors, so the data hardly tell them apart."));
        }
        return new Comparison(
                List.of("elpd", "se", "p_loo", "high_k", "difference", "difference_se", "weight"), rows, findings);
    }

    private List<List<String>> cells(BiFunction<String, Double, String> number) {
        return Stream.concat(
                        Stream.of(Stream.concat(Stream.of("run", "formulas"), columns.stream())
                                .toList()),
                        rows.stream()
                                .map(row -> Stream.concat(
                                                Stream.of(row.run.folder().toString(), row.run.formulas()),
                                                IntStream.range(0, columns.size())
                                                        .mapToObj(c -> number.apply(columns.get(c), row.figures[c])))
                                        .toList()))
                .toList();
    }

    /** For the screen. */
    public String text() {
        return TextTable.align(
                        cells((column, value) -> String.format(
                                Locale.ROOT,
                                COUNTS.contains(column) ? "%.0f" : column.equals("weight") ? "%.3f" : "%.2f",
                                value)),
                        2)
                .toString();
    }

    /** As CSV. */
    public void write(Writer out) {
        cells((column, value) -> COUNTS.contains(column)
                        ? Words.plain(value)
                        : Csv.rounded(value).findFirst().orElseThrow())
                .forEach(new Csv(out)::row);
    }
}
