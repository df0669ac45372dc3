package murre.inference.mcmc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Words;
import murre.diagnostics.ChainDiagnostics;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.parameter.Link;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/** The draws of several chains, with their diagnostics. */
public final class ChainFit implements Fit {
    private static final double HIGHEST_RHAT = 1.01;

    private final Parameters parameters;
    private final Draws draws;
    private final int divergences;
    private final ChainDiagnostics diagnostics;
    private final Map<Integer, ChainDiagnostics.Mixing> mixing;
    private final List<Finding> findings;
    private final Optional<Chains.SamplerUsed> kind;

    private ChainFit(
            Parameters parameters,
            Draws draws,
            int divergences,
            ChainDiagnostics diagnostics,
            Map<Integer, ChainDiagnostics.Mixing> mixing,
            List<Finding> findings,
            Optional<Chains.SamplerUsed> kind) {
        this.kind = kind;
        this.parameters = parameters;
        this.draws = draws;
        this.divergences = divergences;
        this.diagnostics = diagnostics;
        this.mixing = mixing;
        this.findings = findings;
    }

    static ChainFit of(Parameters parameters, Draws draws, int divergences) {
        ChainDiagnostics diagnostics = new ChainDiagnostics(draws.chains(), draws.length());
        Map<Integer, ChainDiagnostics.Mixing> mixing = new TreeMap<>();
        for (int i : IntStream.range(0, parameters.size())
                .filter(i -> !parameters.fixed().containsKey(i))
                .toArray()) {
            ChainDiagnostics.Mixing one = diagnostics.mixing(draws.of(Quantity.of("", i, Link.IDENTITY)));
            if (!Double.isNaN(one.bulkEss() + one.rhat())) {
                mixing.put(i, one);
            } else if (!parameters.isDerived(i)) {
                // Chains that never moved have no diagnostics, which must not pass for good ones. But N may be certain.
                mixing.put(i, new ChainDiagnostics.Mixing(1, 1, Double.POSITIVE_INFINITY));
            }
        }
        return new ChainFit(parameters, draws, divergences, diagnostics, mixing, List.of(), Optional.empty());
    }

    double leastEss() {
        return slowest().getValue().bulkEss();
    }

    boolean mixed() {
        return leastAgreed().getValue().rhat() <= HIGHEST_RHAT;
    }

    double leastSpreadEss() {
        return mixing.values().stream()
                .mapToDouble(ChainDiagnostics.Mixing::spreadEss)
                .filter(ess -> !Double.isNaN(ess))
                .min()
                .orElse(1);
    }

    boolean divergesOften() {
        return new Divergences(divergences, draws.values().length).often();
    }

    private Map.Entry<Integer, ChainDiagnostics.Mixing> slowest() {
        return Collections.min(
                mixing.entrySet(),
                Comparator.comparingDouble(entry -> entry.getValue().bulkEss()));
    }

    private Map.Entry<Integer, ChainDiagnostics.Mixing> leastAgreed() {
        return Collections.max(
                mixing.entrySet(),
                Comparator.comparingDouble(entry -> entry.getValue().rhat()));
    }

    /** The same draws with the verdict on them, after any other findings. */
    public ChainFit judged(Context context, List<Finding> others) {
        String remedy =
                "Raise or remove mcmc.iterations if it is set; else simplify the model, or give weakly identified parameters tighter priors.";
        List<Finding> all = new ArrayList<>(others);
        if (!mixed()) {
            all.add(Finding.fault(
                    "The chains disagree on " + parameters.name(leastAgreed().getKey()) + ": its R-hat is "
                            + Words.rounded(leastAgreed().getValue().rhat(), 4) + ", above " + HIGHEST_RHAT
                            + ", so they have not covered the posterior. " + remedy));
        }
        all.addAll(context.judgeEss(parameters.name(slowest().getKey()), leastEss(), remedy));
        all.addAll(new Divergences(divergences, draws.values().length).findings());
        return new ChainFit(parameters, draws, divergences, diagnostics, mixing, List.copyOf(all), kind);
    }

    /** The same with one more finding. */
    public ChainFit noting(Finding finding) {
        List<Finding> all = Stream.concat(findings.stream(), Stream.of(finding)).toList();
        return new ChainFit(parameters, draws, divergences, diagnostics, mixing, all, kind);
    }

    /** The same, with the sampler that made it. */
    ChainFit by(Chains.SamplerUsed sampler) {
        return new ChainFit(parameters, draws, divergences, diagnostics, mixing, findings, Optional.of(sampler));
    }

    /** The sampler that made it, unless that is a model's own. */
    public Optional<Chains.SamplerUsed> kind() {
        return kind;
    }

    @Override
    public Estimate estimate(Quantity quantity) {
        double[] x = draws.of(quantity);
        double[] sorted = Sample.sorted(x);
        ChainDiagnostics.Mixing mixed = diagnostics.mixing(x);
        double mcse = Math.sqrt(Sample.variance(x) / diagnostics.meanEss(x));
        return Estimate.of(
                sorted, new Estimate.Precision(mixed.bulkEss(), diagnostics.tailEss(x, sorted), mcse, mixed.rhat()));
    }

    @Override
    public Optional<Draws> draws() {
        return Optional.of(draws);
    }

    @Override
    public List<Finding> findings() {
        return findings;
    }

    @Override
    public Map<String, Number> figures() {
        return Map.of("divergences", divergences);
    }
}
