package murre.spatial;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.description.Citation;
import murre.description.Conditioning;
import murre.description.Label;
import murre.description.ModelDescription;
import murre.description.UnitType;
import murre.fit.Simulation;
import murre.formula.Variables;
import murre.formula.syntax.Formula;
import murre.inference.Progress;
import murre.inference.assess.CrossValidation;
import murre.scr.DetectorType;
import murre.scr.survival.Dispersal;
import murre.scr.survival.SurvivalSpecification;
import murre.settings.AnalysisSource;
import murre.settings.DataKeys;
import murre.settings.Method;
import murre.settings.RunSettings;
import murre.settings.Section;
import murre.settings.SimulationSettings;
import murre.source.open.Sources;
import murre.spatial.read.TrappingSettings;
import murre.table.ReadingLog;

/**
 * An analysis by open robust-design spatial capture-recapture.
 *
 * @param intervals the time from each session to the next, if stated
 * @param singleCatch whether traps that hold one animal are fitted as if they held any number
 */
public record SurvivalAnalysis(
        RunSettings run,
        SurvivalSpecification specification,
        TrappingSettings trapping,
        double[] intervals,
        SimulationSettings simulation,
        boolean singleCatch)
        implements TrappingAnalysis {
    private static final Citation CITATION = new Citation(
            "Ergon T, Gardner B (2014). Separating mortality and emigration: modelling space use, dispersal and survival with robust-design spatial capture–recapture data. Methods in Ecology and Evolution 5, 1327–1336.");

    public static SurvivalAnalysis read(Section root, AnalysisSource source) {
        Section scr = root.block("scr")
                .allowing("units", "detector", "dispersal", "first-centre-window", "occasions", "buffer", "cell-size");
        RunSettings run = RunSettings.read(root, source, "augmentation", "scr", "links");
        if (run.method() != Method.AUTO && run.method() != Method.MCMC) {
            throw root.mistake(
                    "method",
                    "cannot be " + run.method().word()
                            + " for model = scr-robust: it needs the likelihood with every animal's path of"
                            + " centres integrated out, and this model samples the paths. Use mcmc.");
        }
        if (!run.augmented()) {
            throw root.block("mcmc")
                    .mistake(
                            "sampler",
                            "cannot be collapsed for model = scr-robust, which samples every animal's path of centres.");
        }
        String detector = scr.choice("detector", "multi", List.of("multi", "proximity", "single"));
        Dispersal dispersal = scr.choice("dispersal", Dispersal.EXPONENTIAL);
        Section data = TrappingSettings.data(root, "intervals");
        DetectorType type = TrappingAnalysis.detectorType(detector);
        Map<String, Formula> formulas = RunSettings.formulas(root, SurvivalSpecification.predictorNames(dispersal));
        TrappingSettings trapping = TrappingSettings.read(data, scr, type, formulas, Variables.BUILT_IN, source);
        double window = scr.number("first-centre-window", 0, width -> width > 0, TrappingSettings.LENGTH);
        if (window == 0 && !trapping.hasHabitat()) {
            throw new InputException(
                    "model = scr-robust needs to know where first centres may lie. Set data.habitat or scr.buffer;"
                            + " or scr.first-centre-window, for the published form.");
        }
        return new SurvivalAnalysis(
                run,
                new SurvivalSpecification(
                        trapping.detector(),
                        dispersal,
                        RunSettings.survivalLink(root),
                        window,
                        trapping.formulas(),
                        trapping.levels(),
                        root.block("priors").texts(),
                        RunSettings.fixed(root)),
                trapping,
                DataKeys.intervals(data),
                SimulationSettings.read(root.block("simulate"), "sessions"),
                detector.equals("single"));
    }

    static ModelDescription describe(String unit) {
        Stream<Label> own = Stream.of(
                Label.intervalProbability("phi", "Survival"),
                new Label("dispersal", "Mean dispersal distance (" + unit + ")", false, true));
        return new ModelDescription(
                "scr-robust",
                "robust-design spatial capture–recapture model",
                CITATION,
                UnitType.ANIMALS,
                Conditioning.FIRST_EVENT,
                Stream.concat(own, TrappingAnalysis.detectionLabels(unit)).toList(),
                List.of());
    }

    @Override
    public ModelDescription model() {
        return describe(trapping.unit());
    }

    @Override
    public SurvivalJob read(Progress progress) {
        ReadingLog log = new ReadingLog(progress::note);
        SurvivalJob job = new SurvivalJob(this, new SurvivalReader(this, log).read(), log, progress);
        progress.note(job.description());
        return job;
    }

    @Override
    public Simulation simulation(Consumer<String> notes) {
        return new SurvivalSimulation(this, notes);
    }

    @Override
    public CrossValidation crossValidate(StoredFit fit, Set<String> allCovariates, Sources sources) {
        throw new InputException(
                fit.name()
                        + " has no likelihood for each animal on its own, which leave-one-out needs: model = scr-robust samples each animal's path, and does not integrate it out. Compare the predictive checks in the reports.");
    }
}
