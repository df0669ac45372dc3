package murre.runs.compare;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Words;
import murre.description.Conditioning;
import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.fit.Analysis;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.inference.assess.CrossValidation;
import murre.output.Csv;
import murre.output.TextTable;
import murre.runs.ModelKinds;
import murre.runs.RunRecord;
import murre.runs.StoredRun;
import murre.settings.AnalysisSource;
import murre.settings.Method;
import murre.source.open.Sources;

/**
 * Runs on the same data, from the best down.
 *
 * @param columns the names of the figures before the weight
 */
public record Comparison(List<String> columns, List<RankedRun> rows, List<Finding> findings) {
    private static final List<String> COUNTS = List.of("parameters", "high_k");

    /** One run, with a figure for each of the {@code columns}, and its weight. */
    public record RankedRun(StoredRun run, List<Double> figures, double weight) {}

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
            if (!run.record().reliable()) {
                findings.add(Finding.fault(run.folder() + " is unreliable, and so is its place in the table."));
            }
        }
        if (runs.get(0).record().method() == Method.ML) {
            return byAic(runs, overdispersion, findings);
        }
        if (overdispersion != 1) {
            throw new InputException(
                    "--c-hat applies only to fits by ml. In a Bayesian fit, a random effect takes up overdispersion.");
        }
        return byCrossValidation(runs, crossValidate(runs, changes, cluster, progress), findings);
    }

    private static void requireComparable(StoredRun first, StoredRun run) {
        if (run.record().method() == Method.MAP) {
            throw new InputException(
                    run.folder()
                            + " was fitted by map, which gives neither the maximum likelihood that AICc needs nor draws. Use ml or mcmc.");
        }
        if ((run.record().method() == Method.ML) != (first.record().method() == Method.ML)) {
            throw new InputException(first.folder() + " was fitted by "
                    + first.record().method().word() + " and " + run.folder() + " by "
                    + run.record().method().word()
                    + ". AICc and leave-one-out cannot be compared, so fit them in the same way.");
        }
        Conditioning given = first.record().model().conditioning();
        Conditioning other = run.record().model().conditioning();
        if (given != other) {
            throw new InputException("the likelihood of " + first.folder() + " conditions on "
                    + given.words() + ". That of " + run.folder() + " conditions on "
                    + other.words()
                    + ". So they cannot be compared. Write both with one value of model and of its condition.");
        }
        if (!first.record().sharesObservations(run.record())) {
            throw new InputException(
                    first.folder() + " and " + run.folder()
                            + " are not fits to the same data, so their likelihoods cannot be compared."
                            + (first.record().knowsObservations()
                                            && run.record().knowsObservations()
                                    ? " Look for another file, filter or season; for visits that lack a covariate; for another data.drop-missing or data.sum-over; for a model that uses other encounters; or for a factor of the animals that only one spatial model has, which data.groups gives to both."
                                    : " Or they differ only in their covariates, which one of them is too old to show: fit it again."));
        }
    }

    private static Comparison byAic(List<StoredRun> runs, double overdispersion, List<Finding> findings) {
        ToDoubleFunction<StoredRun> criterion = run -> {
            double count = run.record().estimableParameters();
            if (!(run.record().units() > count + 1)) {
                throw new InputException(run.folder() + " has as many parameters as units, so it has no AICc.");
            }
            return 2 * count * run.record().units() / (run.record().units() - count - 1)
                    - 2 * run.record().logLikelihood() / overdispersion;
        };
        List<StoredRun> ranked =
                runs.stream().sorted(Comparator.comparingDouble(criterion)).toList();
        double[] scores = ranked.stream().mapToDouble(criterion).toArray();
        double[] weights = Weights.fromLogs(
                        Arrays.stream(scores).map(score -> -score).toArray(), 0.5)
                .values();
        List<RankedRun> rows = new ArrayList<>();
        for (int i = 0; i < scores.length; i++) {
            RunRecord own = ranked.get(i).record();
            List<Double> figures =
                    List.of(own.estimableParameters(), own.logLikelihood(), scores[i], scores[i] - scores[0]);
            rows.add(new RankedRun(ranked.get(i), figures, weights[i]));
        }
        String name = overdispersion == 1 ? "aicc" : "qaicc";
        return new Comparison(List.of("parameters", "log_likelihood", name, "delta"), rows, findings);
    }

    /** Every run's data are read again with the covariates of all, so that their rows are the same units. */
    private static List<CrossValidation> crossValidate(
            List<StoredRun> runs, UnaryOperator<AnalysisSource> changes, Cluster cluster, Progress progress) {
        List<Analysis> analyses = runs.stream()
                .map(run -> ModelKinds.analysis(changes.apply(run.record().analysis())))
                .toList();
        Set<String> covariates = new TreeSet<>();
        analyses.forEach(analysis -> covariates.addAll(analysis.covariates()));
        Sources sources = Sources.shared(cluster, progress::note);
        List<CrossValidation> results = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            progress.stage("Cross-validating " + runs.get(i).folder());
            results.add(analyses.get(i).crossValidate(runs.get(i), covariates, sources));
            cluster.forgetBlocks();
            if (results.get(i).layout() != results.get(0).layout()) {
                throw new InputException(
                        runs.get(0).folder() + " and " + runs.get(i).folder()
                                + " read different files, so their units cannot be paired. Give --data one file with the covariates of both.");
            }
        }
        return results;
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
            rows.add(new RankedRun(
                    runs.get(i),
                    List.of(total.value(), total.error(), own.penalty(), own.doubtful(), gap.value(), gap.error()),
                    weights[i]));
            if (own.doubtful() > 0) {
                findings.add(
                        Finding.warning(
                                "In " + runs.get(i).folder() + ", " + Words.count(own.doubtful())
                                        + " units have a Pareto k above " + Weights.HIGHEST_K
                                        + ". Each moves the posterior so much that its elpd is too high. Distrust a difference that so many units could make."));
            }
        }
        CrossValidation.Total second = results.get(order[1]).minus(results.get(order[0]));
        if (-second.value() < Math.max(4, 2 * second.error())) {
            findings.add(
                    Finding.note(
                            "The two best differ by less than 4, or than two standard errors, so the data hardly tell them apart."));
        }
        return new Comparison(List.of("elpd", "se", "p_loo", "high_k", "difference", "difference_se"), rows, findings);
    }

    private List<List<String>> cells(BiFunction<String, Double, String> number) {
        List<String> header = new ArrayList<>(List.of("run", "formulas"));
        header.addAll(columns);
        header.add("weight");
        List<List<String>> cells = new ArrayList<>(List.of(header));
        for (RankedRun row : rows) {
            List<String> own =
                    new ArrayList<>(List.of(row.run.name(), row.run.record().formulas()));
            for (int c = 0; c < columns.size(); c++) {
                own.add(number.apply(columns.get(c), row.figures.get(c)));
            }
            own.add(number.apply("weight", row.weight));
            cells.add(own);
        }
        return cells;
    }

    /** The table, aligned for the terminal. */
    public String text() {
        return TextTable.align(
                        cells((column, value) -> String.format(
                                Locale.ROOT,
                                COUNTS.contains(column) ? "%.0f" : column.equals("weight") ? "%.3f" : "%.2f",
                                value)),
                        2)
                .toString();
    }

    /** Writes the table as CSV. */
    public void write(Writer out) {
        cells((column, value) -> COUNTS.contains(column)
                        ? Words.plain(value)
                        : Csv.rounded(value).findFirst().orElseThrow())
                .forEach(new Csv(out)::row);
    }
}
