package murre.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import murre.data.InputException;
import murre.histories.GoodnessOfFit;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.Progress;
import murre.inference.assess.PredictiveCheck;
import murre.model.Model;
import murre.scr.Detectors;
import murre.scr.survival.Paths;
import murre.spatial.read.TrappingSettings;

/**
 * What the report says beyond the estimates. It takes a moment, so a simulation study does without it.
 *
 * @param description of the data, a sentence or two at a time
 * @param checks none for a fit that has no draws or is unreliable
 * @param model that of independent units, for its individual effects
 */
public record ModelChecks(
        List<String> description,
        Optional<GoodnessOfFit> tests,
        List<PredictiveCheck> checks,
        Optional<Model> model,
        Optional<Ground> ground) {
    /**
     * The layout of a spatial study.
     *
     * @param unit that of the coordinates
     * @param kernel the share of the baseline that is left at so many σ, given the predictor for its shape
     * @param stops the paths of an open study
     */
    public record Ground(
            Detectors detectors, String unit, DoubleBinaryOperator kernel, List<Paths.SessionCentre> stops) {
        public static Ground of(
                Detectors detectors,
                TrappingSettings settings,
                DoubleBinaryOperator kernel,
                List<Paths.SessionCentre> stops) {
            return new Ground(detectors, settings.unitsPerKm() == 1 ? "km" : "m", kernel, stops);
        }
    }

    public static ModelChecks spatial(String description, List<PredictiveCheck> checks, Ground ground) {
        return new ModelChecks(List.of(description), Optional.empty(), checks, Optional.empty(), Optional.of(ground));
    }

    /** The checks of a sound Bayesian fit, unless its posterior reaches values that cannot be simulated. */
    public static List<PredictiveCheck> checks(
            Fit fit, List<Finding> findings, Progress progress, Function<Draws, List<PredictiveCheck>> check) {
        try {
            return fit.draws()
                    .filter(draws -> Finding.reliable(findings))
                    .map(check)
                    .orElse(List.of());
        } catch (InputException e) {
            progress.note("There is no posterior predictive check, because " + e.getMessage());
            return List.of();
        }
    }

    /** The warnings of the checks that fail. */
    public List<Finding> findings() {
        return checks.stream().flatMap(check -> check.finding().stream()).toList();
    }
}
