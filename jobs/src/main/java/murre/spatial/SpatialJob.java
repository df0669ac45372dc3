package murre.spatial;

import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import murre.cluster.Cluster;
import murre.data.Words;
import murre.fit.DataIdentity;
import murre.fit.FitResult;
import murre.fit.PriorCheck;
import murre.fit.Stopwatch;
import murre.fit.Supplement;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.assess.PredictiveCheck;
import murre.math.Indices;
import murre.parameter.Parameters;
import murre.scr.Animal;
import murre.scr.DetectorType;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.closed.SpatialModel;
import murre.scr.inference.ClosedFitting;
import murre.scr.inference.OpenFitting;
import murre.scr.inference.SpatialFitting;
import murre.scr.mesh.DensitySurface;
import murre.scr.mesh.IntegratedModel;
import murre.scr.open.OpenModel;
import murre.settings.Method;
import murre.spatial.maps.CentreTable;
import murre.spatial.maps.DensityGrid;
import murre.spatial.maps.SpatialSections;
import murre.table.ReadingLog;

/**
 * Fits a spatial model of density by the method that the analysis asks for.
 *
 * @param intervals the time between the sessions of an open population
 * @param projection that of the coordinates, as the text of a .prj file
 */
record SpatialJob(
        SpatialAnalysis analysis,
        SpatialData data,
        double[] intervals,
        Optional<String> projection,
        ReadingLog log,
        Progress progress)
        implements TrappingJob {
    /** A sentence or two on the data that were read. */
    String description() {
        int detections = data.animals().stream()
                .flatMap(animal -> animal.captures().stream())
                .mapToInt(Animal.Capture::count)
                .sum();
        List<String> sessions = Session.labels(data.sessions());
        return "Read " + Words.count(detections) + " detections of "
                + Words.count(
                        analysis.dynamics().isPresent()
                                ? data.animals().stream()
                                        .map(Animal::id)
                                        .distinct()
                                        .count()
                                : data.animals().size())
                + " animals at "
                + Words.count(data.detectors().count()) + " detectors"
                + (sessions.size() > 1 ? " in the sessions " + Words.list(sessions) : "")
                + (intervals.length > 0
                        ? ", with the intervals "
                                + Words.list(Arrays.stream(intervals)
                                        .mapToObj(Words::plain)
                                        .toList())
                        : "")
                + ". "
                + (data.oneHabitat()
                        ? "The habitat is " + area(0) + " in "
                                + Words.count(data.habitat(0).cells().length) + " cells."
                        : "Each session has its own habitat: "
                                + Words.list(Indices.list(sessions.size(), k -> area(k) + " for " + sessions.get(k)))
                                + ".");
    }

    /** Sentences for the report's paragraph on methods. */
    private String methods() {
        SpatialSpecification specification = analysis.specification();
        return " The detectors were of the type "
                + (analysis.singleCatch()
                        ? "single-catch, fitted as multi-catch"
                        : specification.detector() == DetectorType.MULTI
                                ? "multi-catch"
                                : specification.detector().name().toLowerCase(Locale.ROOT))
                + ", and the detection function was "
                + specification.function().name().toLowerCase(Locale.ROOT).replace('_', '-')
                + ". Activity centres lay in "
                + (data.oneHabitat() ? "a habitat of " + area(0) : "a habitat for each session")
                + (analysis.settings().buffer() > 0
                        ? ", within " + Words.plain(analysis.settings().buffer()) + " "
                                + analysis.trapping().unit() + " of a detector."
                        : ".")
                + analysis.dynamics()
                        .filter(dynamics -> intervals.length > 0)
                        .map(dynamics -> dynamics.moving()
                                ? " Between sessions they took bivariate normal steps within it."
                                : " They did not move between sessions.")
                        .orElse("")
                + (data.traits().conditional()
                        ? " The likelihood was conditional on the covariates of the detected animals, and density followed by the Horvitz-Thompson estimator."
                        : "");
    }

    private String area(int session) {
        return (data.area(session) < 1000 ? Words.rounded(data.area(session), 6) : Words.count(data.area(session)))
                + " km²";
    }

    @Override
    public Parameters parameters() {
        return analysis.model(data, intervals).parameters();
    }

    @Override
    public DataIdentity identity() {
        return SpatialDigests.of(analysis.specification().detector(), data, intervals);
    }

    @Override
    public FitResult fit(Cluster cluster, StepCache cache, boolean supplemented) {
        Stopwatch stopwatch = new Stopwatch();
        Context context = analysis.run().context(progress, cache);
        SpatialFitting<?> fitting;
        if (analysis.dynamics().isPresent()) {
            OpenModel open = analysis.dynamics().get().model(analysis.specification(), data, intervals);
            fitting = new OpenFitting(open, cluster.distribute(List.of(open)), analysis.settings(), context);
        } else {
            SpatialModel closed = new SpatialModel(analysis.specification(), data);
            fitting = new ClosedFitting(closed, cluster.distribute(List.of(closed)), analysis.settings(), context);
        }
        IntegratedModel model = fitting.model();
        Method method = analysis.run().method();
        if (method == Method.AUTO) {
            progress.note("Using method = mcmc, because it is the one Bayesian method for a spatial model.");
            method = Method.MCMC;
        }
        if (method == Method.MCMC) {
            stopwatch.start(cluster, fitting.blocks(), progress);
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
                model.animals(),
                stopwatch.seconds(),
                List.of(),
                Supplement.NONE);
        if (!supplemented) {
            return result;
        }
        List<PredictiveCheck> checks = result.predictiveChecks(progress, fitting::check);
        DensitySurface surface = fitted.surface();
        Map<String, Consumer<Writer>> files = DensityGrid.files(surface, projection);
        files.put(CentreTable.FILE, CentreTable.of(surface));
        DoubleBinaryOperator kernel = analysis.specification().function()::at;
        String unit = analysis.trapping().unit();
        return result.with(Supplement.of(
                        checks,
                        files,
                        new SpatialSections(
                                description(),
                                data.detectors(),
                                unit,
                                kernel,
                                Optional.of(surface),
                                analysis.dynamics().isPresent(),
                                List.of(),
                                methods()))
                .withTotals(SessionEstimates.of(result, data.sessions(), data.occasionCovariates())));
    }
}
