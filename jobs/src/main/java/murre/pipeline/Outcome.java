package murre.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import murre.analysis.Method;
import murre.diagnostics.Estimate;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.subsample.Subsampling;
import murre.model.Reporting;
import murre.model.scr.Atlas;
import murre.parameter.Parameters;

/**
 * A finished fit, ready to be written.
 *
 * @param findings those on the data and on the fit
 * @param seconds the time that inference took, without start-up and reading
 */
public record Outcome(
        String model,
        Method method,
        Parameters parameters,
        Reporting reporting,
        Fit fit,
        Extras extras,
        List<Finding> findings,
        double units,
        double seconds) {
    /** What only some methods and models yield. */
    public record Extras(
            Optional<Subsampling.Result> subsampling,
            Optional<Supplier<Atlas>> atlas,
            List<Listing> listings,
            List<Total> totals,
            Supplier<Appraisal> appraisal) {}

    /** An estimate that is no function of the parameters alone, such as the share of the sites that is occupied. */
    public record Total(String name, Map<String, String> labels, Estimate estimate) {}

    /** Whether the result can be trusted. */
    public boolean reliable() {
        return Finding.reliable(findings);
    }

    /** The same with some more findings. */
    public Outcome with(List<Finding> more) {
        return new Outcome(
                model,
                method,
                parameters,
                reporting,
                fit,
                extras,
                Stream.concat(findings.stream(), more.stream()).toList(),
                units,
                seconds);
    }
}
