package murre.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import murre.analysis.Method;
import murre.analysis.SpatialAnalysis;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Lazy;
import murre.data.Words;
import murre.inference.Finding;
import murre.inference.Journal;
import murre.inference.Progress;
import murre.inference.assess.SpatialFeatures;
import murre.inference.optimise.Identification;
import murre.inference.spatial.SpatialFitting;
import murre.input.Fingerprint;
import murre.model.scr.Animal;
import murre.model.scr.Atlas;
import murre.model.scr.Session;
import murre.model.scr.SpatialData;
import murre.model.scr.SpatialModel;

/** Fits closed spatial capture-recapture by the method that the analysis asks for. */
final class SpatialJob implements Job {
    private final SpatialAnalysis analysis;
    private final SpatialData data;
    private final Progress progress;
    private final String description;

    SpatialJob(SpatialAnalysis analysis, SpatialData data, Progress progress) {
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
        return Fingerprint.of(data);
    }

    @Override
    public String observations() {
        return Fingerprint.observations(analysis.specification().detector(), data);
    }

    @Override
    public Outcome run(Cluster cluster, Journal journal) {
        Stopwatch stopwatch = new Stopwatch();
        SpatialModel model = new SpatialModel(analysis.specification(), data);
        Blocks<SpatialModel> blocks = cluster.distribute(List.of(model));
        SpatialFitting fitting = new SpatialFitting(
                model, blocks, analysis.settings(), analysis.run().context(progress, journal));
        Method method = analysis.run().method();
        if (method == Method.AUTO) {
            progress.note("Using method = mcmc, because it is the one Bayesian method for a spatial model.");
            method = Method.MCMC;
        }
        if (method == Method.MCMC) {
            stopwatch.start(cluster, blocks, progress);
        }
        SpatialFitting.Result result =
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
        Supplier<Atlas> atlas = Lazy.of(result::atlas);
        return new Outcome(
                SpatialAnalysis.MODEL,
                method,
                model.parameters(),
                model.reporting(),
                result.fit(),
                new Outcome.Extras(
                        Optional.empty(),
                        Optional.of(atlas),
                        List.of(Listing.centres(atlas)),
                        List.of(),
                        () -> Appraisal.spatial(
                                description,
                                Appraisal.checks(
                                        result.fit(),
                                        findings,
                                        progress,
                                        draws -> SpatialFeatures.check(
                                                model, draws, analysis.run().seed())),
                                Appraisal.Ground.of(
                                        data.detectors(),
                                        analysis.trapping(),
                                        analysis.specification().function()::at,
                                        List.of()))),
                findings,
                data.animals().size(),
                stopwatch.seconds());
    }
}
