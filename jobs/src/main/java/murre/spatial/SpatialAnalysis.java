package murre.spatial;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.fit.Simulation;
import murre.formula.syntax.Formula;
import murre.inference.Progress;
import murre.inference.assess.CrossValidation;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.closed.Augmentation;
import murre.scr.closed.SpatialModel;
import murre.scr.inference.SpatialSettings;
import murre.scr.mesh.IntegratedModel;
import murre.settings.AnalysisSource;
import murre.settings.Method;
import murre.settings.RunSettings;
import murre.settings.Section;
import murre.source.open.Sources;
import murre.spatial.read.TrappingSettings;
import murre.table.ReadingLog;

/**
 * An analysis by spatial capture-recapture that estimates density.
 *
 * @param dynamics present for an open population
 * @param singleCatch whether traps that hold one animal are fitted as if they held any number
 */
public record SpatialAnalysis(
        RunSettings run,
        SpatialSpecification specification,
        TrappingSettings trapping,
        SpatialSettings settings,
        Scenario scenario,
        Optional<Dynamics> dynamics,
        boolean singleCatch)
        implements TrappingAnalysis {
    private static final Citation CITATION = new Citation(
            "Borchers DL, Efford MG (2008). Spatially explicit maximum likelihood methods for capture–recapture studies. Biometrics 64, 377–385.");

    /**
     * The {@code simulate} block.
     *
     * @param population the animals in each closed session or in the first open one, or −1 to draw their number from the density
     * @param traits the levels of each factor of the animals
     */
    public record Scenario(
            int sessions, int population, Map<String, LocatedText> values, Map<String, List<String>> traits) {}

    static SpatialAnalysis closed(Section root, AnalysisSource source) {
        Section scr = root.block("scr")
                .allowing("units", "detector", "detection", "occasions", "buffer", "cell-size", "augment", "less");
        RunSettings run = RunSettings.read(
                root, source, scr.has("less") || scr.has("augment") ? "augmentation" : "collapsed", "scr");
        return read(
                root,
                scr,
                TrappingSettings.data(root, "habitat-covariates", "detector-covariates"),
                run,
                Optional.empty(),
                source);
    }

    static SpatialAnalysis open(Section root, AnalysisSource source) {
        Section scr = root.block("scr")
                .allowing("units", "detector", "detection", "dispersal", "occasions", "buffer", "cell-size");
        RunSettings run = RunSettings.read(root, source, "collapsed", "scr", "links");
        if (run.augmented()) {
            throw root.block("mcmc")
                    .mistake(
                            "sampler",
                            "cannot be augmentation for model = scr-open, which sums out the animals never caught.");
        }
        Section data = TrappingSettings.data(root, "habitat-covariates", "detector-covariates", "intervals");
        return read(root, scr, data, run, Optional.of(Dynamics.read(root, scr, data)), source);
    }

    private static SpatialAnalysis read(
            Section root,
            Section scr,
            Section data,
            RunSettings run,
            Optional<Dynamics> dynamics,
            AnalysisSource source) {
        String model = dynamics.isPresent() ? "model = scr-open" : "model = scr";
        if (run.method() == Method.SUBSAMPLE) {
            throw root.mistake(
                    "method",
                    "cannot be subsample for " + model
                            + ": the animals are not independent, since they share one count of the undetected. Use mcmc or ml.");
        }
        String detector = scr.choice("detector", "proximity", List.of("proximity", "count", "multi", "single"));
        DetectorType type = TrappingAnalysis.detectorType(detector);
        DetectionFunction function = scr.choice("detection", DetectionFunction.HALF_NORMAL);
        List<String> predictors = Stream.concat(
                        SpatialSpecification.predictorNames(type, function).stream(),
                        dynamics.stream().flatMap(own -> own.predictorNames().stream()))
                .toList();
        Map<String, Formula> formulas = RunSettings.formulas(root, predictors);
        TrappingSettings trapping = TrappingSettings.read(data, scr, type, formulas, List.of("time", "Time"), source);
        SpatialSpecification specification = new SpatialSpecification(
                type,
                function,
                trapping.formulas(),
                trapping.levels(),
                root.block("priors").texts(),
                RunSettings.fixed(root));
        SpatialSettings settings = dynamics.isPresent()
                ? new SpatialSettings(false, 0, 0, 0, trapping.buffer())
                : settings(scr, run, specification, trapping.buffer());
        if (!trapping.hasHabitat()) {
            throw new InputException(
                    model
                            + " needs to know where activity centres may lie. Set data.habitat, or scr.buffer to about four times sigma.");
        }
        return new SpatialAnalysis(
                run,
                specification,
                trapping,
                settings,
                scenario(root.block("simulate"), trapping),
                dynamics,
                detector.equals("single"));
    }

    private static SpatialSettings settings(
            Section scr, RunSettings run, SpatialSpecification specification, double buffer) {
        for (String key : List.of("less", "augment")) {
            if (scr.has(key) && (!run.augmented() || run.method() == Method.ML || run.method() == Method.MAP)) {
                throw scr.mistake(key, "applies only to method = mcmc with mcmc.sampler = augmentation.");
            }
        }
        Section less = scr.block("less").allowing("centre-window", "detector-window", "layers");
        double centre = less.number("centre-window", 0, width -> width > 0, TrappingSettings.LENGTH);
        double detector = less.number("detector-window", 0, width -> width > centre, "wider than the centre window");
        if (scr.has("less") && (centre == 0 || detector == 0 || scr.has("augment"))) {
            throw scr.mistake(
                    "less", "needs centre-window and detector-window, and takes layers in place of scr.augment.");
        }
        if (centre > 0
                && !Set.of("session", "Session")
                        .containsAll(specification.density().names())) {
            throw scr.mistake(
                    "less", "assumes one density over the whole habitat, but the formula for density has covariates.");
        }
        int extra =
                centre > 0 ? less.count("layers", 0, 1, 10_000) : scr.count("augment", 0, 1, Augmentation.MOST_ANIMALS);
        return new SpatialSettings(run.augmented(), extra, centre, detector, buffer);
    }

    private static Scenario scenario(Section block, TrappingSettings trapping) {
        block.allowing("sessions", "population", "values", "covariates");
        Section covariates = block.block("covariates");
        Map<String, List<String>> traits = new TreeMap<>();
        for (String name : covariates.keys()) {
            if (!covariates.isList(name) || covariates.words(name).isEmpty()) {
                throw covariates.mistake(
                        name, "should be a list of levels: in a spatial model the animals' covariates are factors.");
            }
            // In the order in which they will be read back, so that the true values and the estimates have one
            // reference level.
            traits.put(name, trapping.levelsOf(name, covariates.words(name).stream()));
        }
        return new Scenario(
                Math.max(1, block.count("sessions", 0, 1, TrappingSettings.MOST_SESSIONS)),
                block.count("population", -1, 0, Augmentation.MOST_ANIMALS),
                block.block("values").texts(),
                traits);
    }

    static ModelDescription describe(String unit) {
        Stream<Label> own = Stream.of(Label.positive("density", "Density (animals per km²)"));
        return new ModelDescription(
                "scr",
                "spatial capture–recapture model",
                CITATION,
                UnitType.ANIMALS,
                Conditioning.NOTHING,
                Stream.concat(own, TrappingAnalysis.detectionLabels(unit)).toList(),
                List.of(Label.positive("N", "Total abundance"), Label.positive("N.expected", "Expected abundance")));
    }

    @Override
    public ModelDescription model() {
        return dynamics.isPresent() ? Dynamics.describe(trapping.unit()) : describe(trapping.unit());
    }

    /** The model on some data. {@code intervals} lie between the sessions of an open population. */
    IntegratedModel model(SpatialData data, double[] intervals) {
        return dynamics.isPresent()
                ? dynamics.get().model(specification, data, intervals)
                : new SpatialModel(specification, data);
    }

    @Override
    public SpatialJob read(Progress progress) {
        ReadingLog log = new ReadingLog(progress::note);
        SpatialJob job = new SpatialReader(this, log).job(progress);
        progress.note(job.description());
        return job;
    }

    @Override
    public Simulation simulation(Consumer<String> notes) {
        return new SpatialSimulation(this, notes);
    }

    @Override
    public CrossValidation crossValidate(StoredFit fit, Set<String> allCovariates, Sources sources) {
        throw new InputException(
                fit.name() + " has no likelihood for each animal on its own, which leave-one-out needs: under model = "
                        + model().name()
                        + " the animals share one term for those never detected. Fit by ml, and compare by AICc.");
    }
}
