package murre.api;

import java.util.List;
import java.util.Optional;
import murre.data.Words;
import murre.inference.DerivedEstimate;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.output.Summary;
import murre.parameter.Quantity;
import murre.runs.Run;

/** A finished fit. Parameters have the names that they have in {@code summary.csv}. */
public final class Result {
    private final List<Finding> findings;
    private final Optional<Draws> draws;
    private final Summary summary;
    private final List<String> names;
    private final List<DerivedEstimate> derived;

    /** One row of {@code summary.csv}. A number that does not apply is NaN. */
    public static final class Estimate {
        private final murre.diagnostics.Estimate row;

        private Estimate(murre.diagnostics.Estimate row) {
            this.row = row;
        }

        /** The posterior mean, or the maximum. */
        public double value() {
            return row.value();
        }

        /** The posterior standard deviation, or the standard error. */
        public double sd() {
            return row.sd();
        }

        /** The lower end of the 95% interval. */
        public double lower() {
            return row.lower();
        }

        /** The upper end of the 95% interval. */
        public double upper() {
            return row.upper();
        }

        /** The effective sample size. */
        public double ess() {
            return row.precision().ess();
        }
    }

    Result(Run.Finished finished) {
        findings = finished.result().findings();
        draws = finished.result().fit().draws();
        summary = finished.summary();
        names = summary.names();
        derived = finished.result().derived();
    }

    /** False where the command would exit with 3: the diagnostics say not to trust the result. */
    public boolean reliable() {
        return Finding.reliable(findings);
    }

    /** The reasons not to trust it, and any caveats. */
    public List<String> warnings() {
        return findings.stream()
                .filter(finding -> finding.severity() != Finding.Severity.NOTE)
                .map(Finding::message)
                .toList();
    }

    /** The names of the parameters, in order. */
    public List<String> parameters() {
        return names;
    }

    /** The estimate of a parameter. An unknown name is an {@link IllegalArgumentException}. */
    public Estimate estimate(String parameter) {
        return new Estimate(summary.estimates().get(position(parameter)));
    }

    /** A parameter's column of {@code draws.csv}; empty for {@code ml} and {@code map}. */
    public double[] draws(String parameter) {
        int position = position(parameter);
        if (position >= summary.quantities().size()) {
            return derived.get(position - summary.quantities().size()).draws().clone();
        }
        Quantity quantity = summary.quantities().get(position);
        return draws.map(all -> all.of(quantity)).orElse(new double[0]);
    }

    private int position(String parameter) {
        if (!names.contains(parameter)) {
            throw new IllegalArgumentException(
                    "The fit has no parameter " + Words.quote(parameter) + ". " + Words.suggest(parameter, names));
        }
        return names.indexOf(parameter);
    }
}
