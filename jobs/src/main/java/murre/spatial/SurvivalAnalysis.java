package murre.spatial;

import java.util.List;
import murre.data.InputException;
import murre.fit.Analysis;
import murre.histories.settings.DataSettings;
import murre.scr.DetectorType;
import murre.scr.survival.Dispersal;
import murre.scr.survival.SurvivalSpecification;
import murre.settings.AnalysisSource;
import murre.settings.Method;
import murre.settings.RunSettings;
import murre.settings.Section;
import murre.settings.SimulationSettings;
import murre.spatial.read.TrappingSettings;

/**
 * An analysis by open robust-design spatial capture-recapture.
 *
 * @param intervals the time from each session to the next, if stated
 */
public record SurvivalAnalysis(
        RunSettings run,
        SurvivalSpecification specification,
        TrappingSettings trapping,
        double[] intervals,
        SimulationSettings simulation)
        implements Analysis {
    /** The value of {@code model}. */
    public static final String MODEL = "scr-robust";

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
        boolean multi =
                scr.choice("detector", "multi", List.of("multi", "proximity")).equals("multi");
        Dispersal dispersal = scr.choice("dispersal", Dispersal.EXPONENTIAL);
        Section data = root.block("data")
                .allowing("path", "detectors", "habitat", "occasions", "intervals", "covariates", "groups");
        TrappingSettings trapping = TrappingSettings.read(
                data,
                scr,
                multi ? DetectorType.MULTI : DetectorType.PROXIMITY,
                RunSettings.formulas(root, SurvivalSpecification.predictorNames(dispersal)),
                source);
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
                        root.block("fixed").texts()),
                trapping,
                DataSettings.intervals(data),
                SimulationSettings.read(root.block("simulate"), "sessions"));
    }
}
