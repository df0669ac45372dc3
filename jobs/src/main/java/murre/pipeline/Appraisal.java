package murre.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import murre.analysis.TrappingSettings;
import murre.data.InputException;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.Progress;
import murre.inference.assess.PredictiveCheck;
import murre.model.Model;
import murre.model.scr.Detectors;
import murre.model.scr.robust.Paths;

/**
 * What the report says beyond the estimates. It takes a moment, so a simulation study does without it.
 *
 * @param description of the data, a sentence or two at a time
 * @param checks none for a fit that has no draws or is unreliable
 * @param model that of independent units, for its individual effects
 */
public record Appraisal(
        List<String> description,
        Optional<FitTests> tests,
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
    public record Ground(Detectors detectors, String unit, DoubleBinaryOperator kernel, List<Paths.Stop> stops) {
        static Ground of(
                Detectors detectors, TrappingSettings settings, DoubleBinaryOperator kernel, List<Paths.Stop> stops) {
            return new Ground(detectors, settings.unitsPerKm() == 1 ? "km" : "m", kernel, stops);
        }
    }

    static Appraisal spatial(String description, List<PredictiveCheck> checks, Ground ground) {
        return new Appraisal(List.of(description), Optional.empty(), checks, Optional.empty(), Optional.of(ground));
    }

    /** The checks of a sound Bayesian fit, unless its posterior reaches values that cannot be simulated. */
    static List<PredictiveCheck> checks(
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
