package murre.fit;

import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import murre.diagnostics.Estimate;
import murre.inference.assess.PredictiveCheck;
import murre.inference.subsample.Subsampling;
import murre.model.Heterogeneity;

/**
 * What a run gives beyond the estimates of its parameters.
 *
 * @param subsampling what the subsamples gave, under that method
 * @param files the tables and maps that only this kind of model has, by the names of their files
 */
public record Supplement(
        List<Total> totals,
        Optional<Heterogeneity> individualEffects,
        Optional<Subsampling.CorrectedFit> subsampling,
        List<PredictiveCheck> checks,
        Map<String, Consumer<Writer>> files,
        ReportSections sections) {
    public static final Supplement NONE = of(List.of(), Map.of(), page -> {});

    /** An estimate that is no function of the parameters alone, such as the share of the sites that is occupied. */
    public record Total(String name, Map<String, String> labels, Estimate estimate) {}

    /** For a model without totals, individual effects or subsamples. */
    public static Supplement of(
            List<PredictiveCheck> checks, Map<String, Consumer<Writer>> files, ReportSections sections) {
        return new Supplement(List.of(), Optional.empty(), Optional.empty(), checks, files, sections);
    }

    /** The same with other totals. */
    public Supplement withTotals(List<Total> others) {
        return new Supplement(others, individualEffects, subsampling, checks, files, sections);
    }
}
