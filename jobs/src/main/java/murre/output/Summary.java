package murre.output;

import java.util.List;
import murre.diagnostics.Estimate;
import murre.fit.FitResult;
import murre.parameter.Quantity;

/** The estimates of all reported parameters, in order. */
public record Summary(List<Quantity> quantities, List<Estimate> estimates) {
    /** Summarises a fit. */
    public static Summary of(FitResult outcome) {
        List<Quantity> quantities = outcome.parameters().reported();
        return new Summary(
                quantities,
                quantities.parallelStream().map(outcome.fit()::estimate).toList());
    }
}
