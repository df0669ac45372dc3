package murre.inference.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Words;
import murre.diagnostics.ChainDiagnostics;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.inference.Context;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.SampledFit;
import murre.math.Doubles;
import murre.math.Indices;
import murre.parameter.Parameters;
import murre.parameter.Quantity;

/** The draws of several chains, with their diagnostics. */
public final class ChainFit implements SampledFit {
    private static final int FEWEST_KEPT = 50;
    private static final double HIGHEST_RHAT = 1.01;

    private final Parameters parameters;
    private final Draws draws;
    private final int divergences;
    private final ChainDiagnostics diagnostics;
    private final Map<Integer, ChainDiagnostics.Mixing> mixing;
    private final List<Finding> findings;
    private final Optional<Chains.SamplerUsed> samplerUsed;

    private ChainFit(ChainFit same, List<Finding> findings, Optional<Chains.SamplerUsed> samplerUsed) {
        parameters = same.parameters;
        draws = same.draws;
        divergences = same.divergences;
        diagnostics = same.diagnostics;
        mixing = same.mixing;
        this.findings = findings;
        this.samplerUsed = samplerUsed;
    }

    ChainFit(Parameters parameters, Draws draws, int divergences) {
        this.parameters = parameters;
        this.draws = draws;
        this.divergences = divergences;
        findings = List.of();
        samplerUsed = Optional.empty();
        diagnostics = new ChainDiagnostics(draws.chains(), draws.length());
        mixing = new TreeMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.fixed().containsKey(i)) {
                continue;
            }
            ChainDiagnostics.Mixing one = diagnostics.mixing(draws.of(Quantity.of(i)));
            if (!Double.isNaN(one.bulkEss() + one.rhat())) {
                mixing.put(i, one);
            } else if (!parameters.isDerived(i)) {
                // Chains that never moved have no diagnostics, which must not pass for good ones. But N may be certain.
                mixing.put(i, new ChainDiagnostics.Mixing(1, 1, Double.POSITIVE_INFINITY));
            }
        }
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

    /** A copy whose findings are {@code others}, followed by any on R-hat, effective size and divergences. */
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
        return new ChainFit(this, List.copyOf(all), samplerUsed);
    }

    /** A copy with one more finding. */
    public ChainFit noting(Finding finding) {
        List<Finding> all = Stream.concat(findings.stream(), Stream.of(finding)).toList();
        return new ChainFit(this, all, samplerUsed);
    }

    /** A copy that records which sampler made the draws. */
    ChainFit by(Chains.SamplerUsed sampler) {
        return new ChainFit(this, findings, Optional.of(sampler));
    }

    /** The sampler that made the draws; empty if the model has a chain of its own. */
    public Optional<Chains.SamplerUsed> samplerUsed() {
        return samplerUsed;
    }

    @Override
    public Estimate estimate(Quantity quantity) {
        return estimate(draws.of(quantity));
    }

    @Override
    public double[][] points() {
        return draws.values();
    }

    @Override
    public double[] inDraws(double[] atPoints) {
        return atPoints;
    }

    /** The visits of a chain to a region are themselves a chain, on the posterior within that region. */
    @Override
    public Optional<SampledFit> within(IntPredicate inside, Context context) {
        int length = draws.length();
        List<int[]> kept = Indices.list(
                draws.chains(),
                chain -> IntStream.range(chain * length, (chain + 1) * length)
                        .filter(inside)
                        .toArray());
        int shortest = kept.stream().mapToInt(own -> own.length).min().orElseThrow();
        int[] rows = kept.stream()
                .flatMapToInt(own -> Arrays.stream(own, 0, shortest))
                .toArray();
        return shortest < FEWEST_KEPT
                ? Optional.empty()
                : Optional.of(new ChainFit(
                        new ChainFit(
                                parameters,
                                new Draws(Doubles.selectRows(draws.values(), rows), draws.chains()),
                                divergences),
                        findings,
                        samplerUsed));
    }

    @Override
    public Estimate estimate(double[] x) {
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
