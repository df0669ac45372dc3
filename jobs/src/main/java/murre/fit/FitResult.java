package murre.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import murre.data.InputException;
import murre.description.ModelDescription;
import murre.formula.design.Predictions;
import murre.inference.DerivedEstimate;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.Progress;
import murre.inference.assess.PredictiveCheck;
import murre.model.Reporting;
import murre.parameter.Parameters;
import murre.settings.Method;

/**
 * A finished fit, ready to be written.
 *
 * @param findings those on the data and on the fit
 * @param units the number of animals or sites in the data
 * @param seconds the time that inference took, without start-up and reading
 * @param derived the totals and the like, which follow the parameters in the summary
 */
public record FitResult(
        ModelDescription model,
        Method method,
        Parameters parameters,
        Reporting reporting,
        Fit fit,
        List<Finding> findings,
        double units,
        double seconds,
        List<DerivedEstimate> derived,
        Supplement supplement) {

    public boolean reliable() {
        return Finding.reliable(findings);
    }

    public boolean bayesian() {
        return fit.draws().isPresent();
    }

    /** The predictors at any values of their covariates. */
    public Predictions predictions() {
        return new Predictions(reporting.formulas(), parameters.names());
    }

    /** The posterior predictive checks, unless it has no draws, is unreliable, or reaches values that cannot be simulated. */
    public List<PredictiveCheck> predictiveChecks(Progress progress, Function<Draws, List<PredictiveCheck>> check) {
        progress.stage("Summarising and checking the fit");
        try {
            return fit.draws().filter(draws -> reliable()).map(check).orElse(List.of());
        } catch (InputException e) {
            progress.note("There is no posterior predictive check, because " + e.getMessage());
            return List.of();
        }
    }

    /** The same result with a supplement, and with a warning for each of its checks that failed. */
    public FitResult with(Supplement more) {
        List<Finding> all = new ArrayList<>(findings);
        more.checks().forEach(check -> check.finding().ifPresent(all::add));
        return new FitResult(model, method, parameters, reporting, fit, all, units, seconds, derived, more);
    }

    /** The first reason to distrust it, else its first warning, else the empty string. */
    public String firstProblem() {
        Finding.Severity worst = reliable() ? Finding.Severity.WARNING : Finding.Severity.FAULT;
        return findings.stream()
                .filter(one -> one.severity() == worst)
                .map(Finding::message)
                .findFirst()
                .orElse("");
    }
}
