package murre.spatial;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Words;
import murre.fit.DataIdentity;
import murre.fit.FitResult;
import murre.fit.PriorCheck;
import murre.fit.ReportSections;
import murre.fit.Stopwatch;
import murre.fit.Supplement;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.assess.PredictiveCheck;
import murre.parameter.Parameters;
import murre.scr.Session;
import murre.scr.detection.PowerKernel;
import murre.scr.inference.SpatialFeatures;
import murre.scr.inference.SurvivalFitting;
import murre.scr.survival.SpatialSurvivalModel;
import murre.scr.survival.SurvivalData;
import murre.settings.Method;
import murre.settings.RunSettings;
import murre.spatial.maps.CentreTable;
import murre.spatial.maps.SpatialSections;
import murre.table.ReadingLog;

/** Fits the spatial model of survival and dispersal. */
record SurvivalJob(SurvivalAnalysis analysis, SurvivalData data, ReadingLog log, Progress progress)
        implements TrappingJob {
    /** A sentence or two on the data that were read. */
    String description() {
        int captures = data.animals().stream()
                .flatMap(animal -> animal.catches().stream())
                .mapToInt(one -> one.captures().size())
                .sum();
        long deaths =
                data.animals().stream().filter(animal -> animal.last().died()).count();
        List<String> sessions = Session.labels(data.sessions());
        List<String> intervals =
                Arrays.stream(data.intervals()).mapToObj(Words::plain).toList();
        return "Read " + Words.count(captures) + " captures of "
                + Words.count(data.animals().size()) + " animals at "
                + Words.count(data.detectors().count()) + " detectors"
                + (deaths > 0 ? "; " + deaths + " died in a trap" : "") + ". The sessions are " + Words.list(sessions)
                + ", with the intervals " + Words.list(intervals) + ".";
    }

    @Override
    public Parameters parameters() {
        SpatialSurvivalModel model = new SpatialSurvivalModel(analysis.specification(), data);
        SurvivalFitting.requireFeasible(model);
        return model.parameters();
    }

    @Override
    public DataIdentity identity() {
        return SpatialDigests.of(data);
    }

    @Override
    public FitResult fit(Cluster cluster, StepCache cache, boolean supplemented) {
        Stopwatch stopwatch = new Stopwatch();
        SpatialSurvivalModel model = new SpatialSurvivalModel(analysis.specification(), data);
        SurvivalFitting.requireFeasible(model);
        RunSettings run = analysis.run();
        if (run.method() == Method.AUTO) {
            progress.note("Using method = mcmc, because it is the one method for this model.");
        }
        Blocks<SpatialSurvivalModel> blocks = cluster.distribute(List.of(model));
        stopwatch.start(cluster, blocks, progress);
        SurvivalFitting.SurvivalFit fitted = SurvivalFitting.sample(
                model, blocks, run.chains(), analysis.trapping().buffer(), run.context(progress, cache));
        Set<Finding> findings = findings(model.parameters());

        findings.addAll(PriorCheck.check(Method.MCMC, true, model.parameters(), fitted.fit()));
        findings.addAll(fitted.fit().findings());
        FitResult result = new FitResult(
                analysis.model(),
                Method.MCMC,
                model.parameters(),
                model.reporting(),
                fitted.fit(),
                List.copyOf(findings),
                data.animals().size(),
                stopwatch.seconds(),
                List.of(),
                Supplement.NONE);
        if (!supplemented) {
            return result;
        }
        List<PredictiveCheck> checks =
                result.predictiveChecks(progress, draws -> SpatialFeatures.check(model, draws, run.seed()));
        String unit = analysis.trapping().unit();
        ReportSections sections = new SpatialSections(
                description(), data.detectors(), unit, PowerKernel::at, Optional.empty(), true, fitted.centres(), "");
        return result.with(Supplement.of(checks, Map.of(CentreTable.FILE, CentreTable.of(fitted.centres())), sections)
                .withTotals(SessionEstimates.of(result, data.sessions(), data.occasionCovariates())));
    }
}
