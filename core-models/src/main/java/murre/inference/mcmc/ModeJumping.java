package murre.inference.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import murre.inference.approximate.Modes;
import murre.inference.approximate.Whitening;
import murre.math.Doubles;
import murre.math.LogDensity;
import murre.math.RandomStream;

/**
 * Samples a posterior with several modes, each in proportion to its mass. Every point is shared out among the modes. An iteration
 * draws a mode by those shares, runs that mode's own NUTS on the posterior times its share, and proposes a jump to the point of
 * another mode that has the same standard scores. The two moves come in random order, which makes the iteration reversible, so
 * it can also serve as a {@link Proposal}.
 */
final class ModeJumping implements Hamiltonian {
    private final LogDensity posterior;
    private final Whitening[] whitenings;
    private final double[] logVolumes;
    private final Modes.Membership membership;
    private final LogDensity[] parts;
    private final Nuts[] samplers;
    private final ChainState initial;
    private final double[] position;
    private final double[] candidate;
    private int warmUpDivergences;

    ModeJumping(LogDensity posterior, SamplerPlan plan, ChainState state) {
        this.posterior = posterior;
        Modes modes = plan.laplace().modes();
        whitenings = modes.all().stream().map(Modes.Mode::whitening).toArray(Whitening[]::new);
        logVolumes = Doubles.map(whitenings, whitening -> whitening.root().logDeterminant());
        membership = modes.membership();
        initial = state;
        position = state.position().clone();
        candidate = new double[position.length];
        parts = new LogDensity[whitenings.length];
        Arrays.setAll(parts, k -> LogDensity.sum(posterior, membership.logShare(k)));
        samplers = new Nuts[whitenings.length];
        Arrays.setAll(samplers, k -> new Nuts(parts[k], whitenings[k], true, plan.acceptance(), stateOfMode(k, state)));
    }

    @Override
    public void warmUp(int iterations, RandomStream random) {
        Arrays.stream(samplers).forEach(sampler -> sampler.warmUp(iterations, random));
        for (int i = 0; i < iterations / 4; i++) {
            step(random);
        }
        warmUpDivergences += divergences();
    }

    @Override
    public void step(RandomStream random) {
        int mode = random.pick(membership.at(position));
        boolean jumpFirst = random.uniform() < 0.5;
        mode = jumpFirst ? jump(mode, random) : mode;
        samplers[mode].propose(position, position, random);
        if (!jumpFirst) {
            jump(mode, random);
        }
    }

    /** Proposes a jump to another mode, and returns the chain's mode after it. */
    private int jump(int from, RandomStream random) {
        int to = (from + 1 + (int) random.below(samplers.length - 1L)) % samplers.length;
        System.arraycopy(position, 0, candidate, 0, position.length);
        whitenings[from].whiten(candidate);
        whitenings[to].unwhiten(candidate);
        double ratio =
                parts[to].at(candidate, null) + logVolumes[to] - parts[from].at(position, null) - logVolumes[from];
        if (!Double.isFinite(ratio) || !random.accepts(ratio)) {
            return from;
        }
        System.arraycopy(candidate, 0, position, 0, position.length);
        return to;
    }

    @Override
    public double propose(double[] from, double[] to, RandomStream random) {
        System.arraycopy(from, 0, position, 0, position.length);
        step(random);
        System.arraycopy(position, 0, to, 0, position.length);
        return posterior.at(from, null) - posterior.at(to, null);
    }

    @Override
    public double[] position() {
        return position;
    }

    @Override
    public int divergences() {
        return Arrays.stream(samplers).mapToInt(Nuts::divergences).sum() - warmUpDivergences;
    }

    @Override
    public ChainState state() {
        return saveInto(new ChainState(
                position.clone(), initial.stepSize(), initial.metric(), initial.walk(), initial.latent()));
    }

    /** Packs each mode's step size and metric, mode after mode, into the state's metric. Checkpoints store this layout. */
    @Override
    public ChainState saveInto(ChainState state) {
        double[] learned = Arrays.stream(samplers)
                .map(Nuts::state)
                .flatMapToDouble(
                        own -> DoubleStream.concat(DoubleStream.of(own.stepSize()), Arrays.stream(own.metric())))
                .toArray();
        return new ChainState(state.position(), state.stepSize(), learned, state.walk(), state.latent());
    }

    /** The start of one mode's sampler, with what {@link #saveInto} packed for it, if anything yet. */
    private ChainState stateOfMode(int mode, ChainState state) {
        boolean learned = state.metric().length > position.length;
        int from = mode * (position.length + 1);
        double stepSize = learned ? state.metric()[from] : state.stepSize();
        double[] metric =
                learned ? Arrays.copyOfRange(state.metric(), from + 1, from + 1 + position.length) : state.metric();
        return new ChainState(whitenings[mode].centre(), stepSize, metric, state.walk(), List.of());
    }
}
