package murre.output;

import java.util.List;
import murre.diagnostics.Estimate;
import murre.parameter.Quantity;
import murre.pipeline.Outcome;

/** The estimates of all reported parameters, in order. */
public record Summary(List<Quantity> quantities, List<Estimate> estimates) {
    /** Summarises a fit. */
    public static Summary of(Outcome outcome) {
        List<Quantity> quantities = outcome.parameters().reported();
        return new Summary(
                quantities,
                quantities.parallelStream().map(outcome.fit()::estimate).toList());
    }
}
