package murre.spatial;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Words;
import murre.fit.DataIdentity;
import murre.fit.FitResult;
import murre.fit.Job;
import murre.fit.PriorCheck;
import murre.fit.Spellings;
import murre.fit.Stopwatch;
import murre.fit.Supplement;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.assess.PredictiveCheck;
import murre.inference.optimise.Identification;
import murre.scr.Animal;
import murre.scr.Session;
import murre.scr.closed.DensitySurface;
import murre.scr.closed.SpatialData;
import murre.scr.closed.SpatialModel;
import murre.scr.inference.SpatialFeatures;
import murre.scr.inference.SpatialFitting;
import murre.settings.Method;

/** Fits closed spatial capture-recapture by the method that the analysis asks for. */
record SpatialJob(SpatialAnalysis analysis, SpatialData data, Progress progress) implements Job {
    /** What was read. */
    String description() {
        int detections = data.animals().stream()
                .flatMap(animal -> animal.captures().stream())
                .mapToInt(Animal.Capture::count)
                .sum();
        List<String> sessions = data.sessions().stream().map(Session::label).toList();
        return "Read " + Words.count(detections) + " detections of "
                + Words.count(data.animals().size()) + " animals at "
                + Words.count(data.detectors().count()) + " detectors"
                + (sessions.size() > 1 ? " in the sessions " + Words.list(sessions) : "") + ". The habitat is "
                + (data.area() < 1000 ? Words.rounded(data.area(), 6) : Words.count(data.area())) + " km² in "
                + Words.count(data.habitat().cells().length) + " cells.";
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
        Set<Finding> findings =
                new LinkedHashSet<>(Spellings.check(model.reporting().realParameters()));
        findings.addAll(Spellings.check("session", data.sessions().stream().map(Session::label)));
        findings.addAll(Identification.ofDesign(model.parameters()));
        findings.addAll(
                PriorCheck.check(method, !analysis.specification().priors().isEmpty(), model.parameters(), fit));
        findings.addAll(fitted.findings());
        findings.addAll(fit.findings());
        FitResult result = new FitResult(
                analysis.model(),
                method,
                model.parameters(),
                model.reporting(),
                Optional.empty(),
                fit,
                Optional.empty(),
                List.of(),
                List.copyOf(findings),
                data.animals().size(),
                stopwatch.seconds(),
                Supplement.NONE);
        if (!supplemented) {
            return result;
        }
        List<PredictiveCheck> checks = result.predictiveChecks(
                progress,
                draws -> SpatialFeatures.check(model, draws, analysis.run().seed()));
        DensitySurface surface = fitted.surface();
        return result.with(new Supplement(
                checks,
                Map.of(
                        DensityGrid.FILE,
                        out -> DensityGrid.write(surface, out),
                        CentreTable.FILE,
                        CentreTable.of(surface)),
                new SpatialSections(
                        description(),
                        data.detectors(),
                        analysis.trapping().unit(),
                        analysis.specification().function()::at,
                        Optional.of(surface),
                        List.of())));
    }
}
