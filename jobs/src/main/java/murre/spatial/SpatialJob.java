package murre.spatial;

import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Words;
import murre.fit.DataIdentity;
import murre.fit.FitResult;
import murre.fit.PriorCheck;
import murre.fit.Stopwatch;
import murre.fit.Supplement;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.assess.PredictiveCheck;
import murre.parameter.Parameters;
import murre.scr.Animal;
import murre.scr.Session;
import murre.scr.closed.DensitySurface;
import murre.scr.closed.SpatialData;
import murre.scr.closed.SpatialModel;
import murre.scr.inference.SpatialFeatures;
import murre.scr.inference.SpatialFitting;
import murre.settings.Method;
import murre.table.ReadingLog;

/** Fits closed spatial capture-recapture by the method that the analysis asks for. */
record SpatialJob(SpatialAnalysis analysis, SpatialData data, ReadingLog log, Progress progress)
        implements TrappingJob {
    /** A sentence or two on the data that were read. */
    String description() {
        int detections = data.animals().stream()
                .flatMap(animal -> animal.captures().stream())
                .mapToInt(Animal.Capture::count)
                .sum();
        List<String> sessions = Session.labels(data.sessions());
        return "Read " + Words.count(detections) + " detections of "
                + Words.count(data.animals().size()) + " animals at "
                + Words.count(data.detectors().count()) + " detectors"
                + (sessions.size() > 1 ? " in the sessions " + Words.list(sessions) : "") + ". The habitat is "
                + (data.area() < 1000 ? Words.rounded(data.area(), 6) : Words.count(data.area())) + " km² in "
                + Words.count(data.habitat().cells().length) + " cells.";
    }

    @Override
    public Parameters parameters() {
        return new SpatialModel(analysis.specification(), data).parameters();
    }

    @Override
    public DataIdentity identity() {
        return SpatialDigests.of(analysis.specification().detector(), data);
    }

    @Override
    public FitResult fit(Cluster cluster, StepCache cache, boolean supplemented) {
        Stopwatch stopwatch = new Stopwatch();
        SpatialModel model = new SpatialModel(analysis.specification(), data);
        Blocks<SpatialModel> blocks = cluster.distribute(List.of(model));
        SpatialFitting fitting = new SpatialFitting(
                model, blocks, analysis.settings(), analysis.run().context(progress, cache));
        Method method = analysis.run().method();
        if (method == Method.AUTO) {
            progress.note("Using method = mcmc, because it is the one Bayesian method for a spatial model.");
            method = Method.MCMC;
        }
        if (method == Method.MCMC) {
            stopwatch.start(cluster, blocks, progress);
        }
        SpatialFitting.SpatialFit fitted =
                method == Method.MCMC ? fitting.sample(analysis.run().chains()) : fitting.maximise(method.purpose());
        Fit fit = fitted.fit();
        Set<Finding> findings = findings(model.parameters());
        findings.addAll(
                PriorCheck.check(method, !analysis.specification().priors().isEmpty(), model.parameters(), fit));
        findings.addAll(fitted.findings());
        findings.addAll(fit.findings());
        FitResult result = new FitResult(
                analysis.model(),
                method,
                model.parameters(),
                model.reporting(),
                fit,
                List.copyOf(findings),
                data.animals().size(),
                stopwatch.seconds(),
                List.of(),
                Supplement.NONE);
        if (!supplemented) {
            return result;
        }
        List<PredictiveCheck> checks = result.predictiveChecks(
                progress,
                draws -> SpatialFeatures.check(model, draws, analysis.run().seed()));
        DensitySurface surface = fitted.surface();
        Map<String, Consumer<Writer>> files = Map.of(
                DensityGrid.FILE, out -> DensityGrid.write(surface, out), CentreTable.FILE, CentreTable.of(surface));
        DoubleBinaryOperator kernel = analysis.specification().function()::at;
        String unit = analysis.trapping().unit();
        return result.with(Supplement.of(
                checks,
                files,
                new SpatialSections(description(), data.detectors(), unit, kernel, Optional.of(surface), List.of())));
    }
}
