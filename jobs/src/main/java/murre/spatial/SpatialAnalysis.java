package murre.spatial;

import java.util.List;
import java.util.Map;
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
import murre.scr.closed.Augmentation;
import murre.scr.closed.SpatialSpecification;
import murre.scr.inference.SpatialSettings;
import murre.settings.AnalysisSource;
import murre.settings.Method;
import murre.settings.RunSettings;
import murre.settings.Section;
import murre.source.open.Sources;
import murre.spatial.read.TrappingSettings;
import murre.table.ReadingLog;

/** An analysis by closed spatial capture-recapture. */
public record SpatialAnalysis(
        RunSettings run,
        SpatialSpecification specification,
        TrappingSettings trapping,
        SpatialSettings settings,
        Scenario scenario)
        implements TrappingAnalysis {
    private static final Citation CITATION = new Citation(
            "Borchers DL, Efford MG (2008). Spatially explicit maximum likelihood methods for capture–recapture studies. Biometrics 64, 377–385.");

    /**
     * The {@code simulate} block.
     *
     * @param population the animals in each session, or −1 to draw their number from the density
     * @param traits the levels of each factor of the animals
     */
    public record Scenario(
            int sessions, int population, Map<String, LocatedText> values, Map<String, List<String>> traits) {}

    public static SpatialAnalysis read(Section root, AnalysisSource source) {
        Section scr = root.block("scr")
                .allowing("units", "detector", "detection", "occasions", "buffer", "cell-size", "augment", "less");
        RunSettings run = RunSettings.read(
                root, source, scr.has("less") || scr.has("augment") ? "augmentation" : "collapsed", "scr");
        if (run.method() == Method.SUBSAMPLE) {
            throw root.mistake(
                    "method",
                    "cannot be subsample for model = scr: the animals are not independent, since they share one count of"
                            + " the undetected. Use mcmc or ml.");
        }
        DetectorType type = scr.choice("detector", DetectorType.PROXIMITY);
        DetectionFunction function = scr.choice("detection", DetectionFunction.HALF_NORMAL);
        Section data = TrappingSettings.data(root, "habitat-covariates", "detector-covariates");
        Map<String, Formula> formulas = RunSettings.formulas(root, SpatialSpecification.predictorNames(type, function));
        TrappingSettings trapping = TrappingSettings.read(data, scr, type, formulas, List.of("time", "Time"), source);
        SpatialSpecification specification = new SpatialSpecification(
                type,
                function,
                trapping.formulas(),
                trapping.levels(),
                root.block("priors").texts(),
                RunSettings.fixed(root));
        SpatialSettings settings = settings(scr, run, specification, trapping.buffer());
        if (!trapping.hasHabitat()) {
            throw new InputException(
                    "model = scr needs to know where activity centres may lie. Set data.habitat, or scr.buffer to about four times sigma.");
        }
        return new SpatialAnalysis(run, specification, trapping, settings, scenario(root.block("simulate"), trapping));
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
        if (centre > 0 && !Set.of("session").containsAll(specification.density().names())) {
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
        return describe(trapping.unit());
    }

    @Override
    public SpatialJob read(Progress progress) {
        ReadingLog log = new ReadingLog(progress::note);
        SpatialJob job = new SpatialJob(this, new SpatialReader(this, log).read(), log, progress);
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
                fit.name()
                        + " has no likelihood for each animal on its own, which leave-one-out needs: under model = scr the animals share one term for those never detected. Fit by ml, and compare by AICc.");
    }
}
