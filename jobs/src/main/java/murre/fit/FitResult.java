package murre.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import murre.diagnostics.Estimate;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.subsample.Subsampling;
import murre.model.Reporting;
import murre.parameter.Parameters;
import murre.scr.closed.DensitySurface;
import murre.settings.Method;

/**
 * A finished fit, ready to be written.
 *
 * @param findings those on the data and on the fit
 * @param seconds the time that inference took, without start-up and reading
 */
public record FitResult(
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
            Optional<Subsampling.CorrectedFit> subsampling,
            Optional<Supplier<DensitySurface>> surface,
            List<ResultTable> listings,
            List<Total> totals,
            Supplier<ModelChecks> appraisal) {}

    /** An estimate that is no function of the parameters alone, such as the share of the sites that is occupied. */
    public record Total(String name, Map<String, String> labels, Estimate estimate) {}

    /** Whether the result can be trusted. */
    public boolean reliable() {
        return Finding.reliable(findings);
    }

    /** The same with some more findings. */
    public FitResult with(List<Finding> more) {
        return new FitResult(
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
