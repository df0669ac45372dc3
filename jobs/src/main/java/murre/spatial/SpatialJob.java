package murre.spatial;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Lazy;
import murre.data.Words;
import murre.fit.FitResult;
import murre.fit.Job;
import murre.fit.ModelChecks;
import murre.fit.PriorCheck;
import murre.fit.ResultTable;
import murre.fit.Spellings;
import murre.fit.Stopwatch;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.inference.StepCache;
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
public final class SpatialJob implements Job {
    private final SpatialAnalysis analysis;
    private final SpatialData data;
    private final Progress progress;
    private final String description;

    public SpatialJob(SpatialAnalysis analysis, SpatialData data, Progress progress) {
        this.analysis = analysis;
        this.data = data;
        this.progress = progress;
        int detections = data.animals().stream()
                .flatMap(animal -> animal.captures().stream())
                .mapToInt(Animal.Capture::count)
                .sum();
        description = "Read " + Words.count(detections) + " detections of "
                + Words.count(data.animals().size()) + " animals at "
                + Words.count(data.detectors().count())
                + " detectors"
                + (data.sessions().size() > 1
                        ? " in the sessions "
                                + Words.list(data.sessions().stream()
                                        .map(Session::label)
                                        .toList())
                        : "")
                + ". The habitat is " + (data.area() < 1000 ? Words.rounded(data.area(), 6) : Words.count(data.area()))
                + " km² in " + Words.count(data.habitat().cells().length) + " cells.";
        progress.note(description);
    }

    @Override
    public String fingerprint() {
        return SpatialDigests.of(data);
    }

    @Override
    public String observations() {
        return SpatialDigests.observations(analysis.specification().detector(), data);
    }

    @Override
    public FitResult run(Cluster cluster, StepCache cache) {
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
        SpatialFitting.SpatialFit result =
                method == Method.MCMC ? fitting.sample(analysis.run().chains()) : fitting.maximise(method.purpose());
        List<Finding> findings = Stream.of(
                        Spellings.check(model.reporting().realParameters()),
                        Spellings.check("session", data.sessions().stream().map(Session::label)),
                        Identification.ofDesign(model.parameters()),
                        PriorCheck.check(
                                method, !analysis.specification().priors().isEmpty(), model.parameters(), result.fit()),
                        result.findings(),
                        result.fit().findings())
                .flatMap(List::stream)
                .distinct()
                .toList();
        Supplier<DensitySurface> surface = Lazy.of(result::surface);
        return new FitResult(
                SpatialAnalysis.MODEL,
                method,
                model.parameters(),
                model.reporting(),
                result.fit(),
                new FitResult.Extras(
                        Optional.empty(),
                        Optional.of(surface),
                        List.of(ResultTable.centres(surface)),
                        List.of(),
                        () -> ModelChecks.spatial(
                                description,
                                ModelChecks.checks(
                                        result.fit(),
                                        findings,
                                        progress,
                                        draws -> SpatialFeatures.check(
                                                model, draws, analysis.run().seed())),
                                ModelChecks.Ground.of(
                                        data.detectors(),
                                        analysis.trapping(),
                                        analysis.specification().function()::at,
                                        List.of()))),
                findings,
                data.animals().size(),
                stopwatch.seconds());
    }
}
