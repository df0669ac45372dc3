package murre.inference.mcmc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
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

    /** With divergences rarer than this, the part of the posterior that they may hide is too small to matter. */
    private static final double RARE = 0.002;

    private final Parameters parameters;
    private final Draws draws;
    private final int divergences;
    private final ChainDiagnostics diagnostics;
    private final Map<Integer, ChainDiagnostics.Mixing> mixing;
    private final List<Finding> findings;

    private ChainFit(
            Parameters parameters,
            Draws draws,
            int divergences,
            ChainDiagnostics diagnostics,
            Map<Integer, ChainDiagnostics.Mixing> mixing,
            List<Finding> findings) {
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
        return new ChainFit(parameters, draws, divergences, diagnostics, mixing, List.of());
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
        return divergences > RARE * draws.values().length;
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
        if (divergences > 0) {
            String count =
                    Words.count(divergences) + " of " + Words.count(draws.values().length) + " trajectories diverged";
            all.add(
                    divergesOften()
                            ? Finding.fault(
                                    count
                                            + " even with short steps, so part of the posterior may be missing. Simplify the model, or tighten the priors on its sds.")
                            : Finding.warning(
                                    count
                                            + ". That is too few to move the estimates, but the far tails may be a little thin."));
        }
        return new ChainFit(parameters, draws, divergences, diagnostics, mixing, List.copyOf(all));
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
