package murre.runs.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.fit.Analysis;
import murre.histories.read.DataSet;
import murre.histories.settings.HistorySettings;
import murre.inference.Progress;
import murre.inference.assess.CrossValidation;
import murre.model.Model;
import murre.parameter.Parameters;
import murre.runs.RunRecord;
import murre.runs.StoredRun;
import murre.settings.AnalysisSource;
import murre.source.Sources;
import murre.spatial.SpatialAnalysis;
import murre.spatial.SurvivalAnalysis;

/** Cross-validates stored Bayesian runs, on their data read again with the covariates of all, so that their rows are the same units. */
final class StoredCrossValidation {
    private static final int DRAWS = 4000;

    /** Each of very many rows moves the posterior so little that fewer draws serve. */
    private static final int FEWEST_DRAWS = 400;

    private static final double ROWS_TIMES_DRAWS = 2e8;

    private StoredCrossValidation() {}

    static List<CrossValidation> of(
            List<StoredRun> runs, UnaryOperator<AnalysisSource> changes, Cluster cluster, Progress progress) {
        List<HistorySettings> analyses =
                runs.stream().map(run -> analysis(run, changes)).toList();
        Set<String> covariates =
                analyses.stream().flatMap(one -> one.covariates().stream()).collect(Collectors.toSet());
        Sources sources = new Sources(cluster, progress::note);
        List<CrossValidation> results = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            StoredRun run = runs.get(i);
            HistorySettings analysis = analyses.get(i);
            progress.stage("Cross-validating " + run.folder());
            DataSet own = read(run, analysis, sources, cluster);
            DataSet data = analysis.covariates().equals(covariates)
                    ? own
                    : DataSet.read(sources.open(analysis), analysis.alsoReading(covariates), cluster, note -> {});
            if (data.blocks().count() > 1 && cluster.needsStart(data.blocks())) {
                cluster.context();
            }
            Model model = Model.of(analysis.specification(), data.schema(), data.blocks());
            Parameters parameters = model.parameters();
            double[] values = new double[parameters.size()];
            parameters.fixed().forEach((number, value) -> values[number] = value);
            Set<String> free =
                    Arrays.stream(parameters.free()).mapToObj(parameters::name).collect(Collectors.toSet());
            int draws = (int) Math.max(
                    FEWEST_DRAWS,
                    Math.min(DRAWS, ROWS_TIMES_DRAWS / (double) data.summary().rows()));
            results.add(CrossValidation.of(model, data.blocks(), run.draws(parameters.names(), values, free, draws)));
            cluster.forgetBlocks();
            if (results.get(i).layout() != results.get(0).layout()) {
                throw new InputException(
                        runs.get(0).folder() + " and " + run.folder()
                                + " read different files, so their units cannot be paired. Give --data one file with the covariates of both.");
            }
        }
        return results;
    }

    private static HistorySettings analysis(StoredRun run, UnaryOperator<AnalysisSource> changes) {
        String model = run.record().path("model").asText();
        if (model.equals(SpatialAnalysis.MODEL) || model.equals(SurvivalAnalysis.MODEL)) {
            throw new InputException(
                    run.folder() + " has no likelihood for each animal on its own, which leave-one-out needs: "
                            + (model.equals(SpatialAnalysis.MODEL)
                                    ? "under model = scr the animals share one term for those never detected. Fit by ml, and compare by AICc."
                                    : "model = scr-robust samples each animal's path, and does not integrate it out. Compare the predictive checks in the reports."));
        }
        return (HistorySettings) Analysis.of(
                changes.apply(AnalysisSource.parse(run.record().path("analysis").toString(), RunRecord.FILE, "")));
    }

    private static DataSet read(StoredRun run, HistorySettings analysis, Sources sources, Cluster cluster) {
        String remedy =
                " Leave-one-out reads the data of " + run.folder() + " again. If they are elsewhere now, give --data.";
        DataSet data;
        try {
            data = DataSet.read(sources.open(analysis), analysis, cluster, note -> {});
        } catch (InputException e) {
            throw new InputException(e.getMessage() + remedy);
        }
        if (!run.saw(data)) {
            throw new InputException(data.schema().source() + " has changed since the fit." + remedy);
        }
        return data;
    }
}
