package murre.inference;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import murre.diagnostics.Estimate;
import murre.parameter.Quantity;

/** The result of any method of fitting. */
public interface Fit {
    /** The estimate of a quantity, with its Monte Carlo precision where there is one. */
    Estimate estimate(Quantity quantity);

    /** A quicker estimate without the Monte Carlo precision, for long tables. */
    default Estimate quickEstimate(Quantity quantity) {
        return draws().map(draws -> draws.quickEstimate(quantity)).orElseGet(() -> estimate(quantity));
    }

    /** Equally weighted draws from the posterior, for a Bayesian fit. */
    Optional<Draws> draws();

    /** The maximum and its curvature, for a fit that has no draws. */
    default Optional<Curvature> curvature() {
        return Optional.empty();
    }

    /** Whether some of its intervals come from the profile likelihood. */
    default boolean profiled() {
        return false;
    }

    List<Finding> findings();

    /** Figures about the fit as a whole, by the names that they have in the run's record. */
    Map<String, Number> figures();
}
