package murre.inference.mcmc;

import murre.inference.approximate.Whitening;
import murre.math.Elementary;
import murre.math.RandomStream;

/**
 * Metropolis-Hastings with proposals from across the posterior. A random-walk step now and then frees the chain where those
 * fit badly, and does most of the work if warm-up finds that they seldom succeed.
 */
final class Metropolis implements Sampler {
    /** Random-walk steps per iteration: few, or many if under POOR_ACCEPTANCE of the proposals succeed. Rules of thumb. */
    private static final double FEW_WALKS = 0.125;

    private static final double MANY_WALKS = 3;
    private static final double POOR_ACCEPTANCE = 0.2;
    /** The acceptance rate to which warm-up tunes the random walk. */
    private static final double WALK_ACCEPTANCE = 0.3;

    private final Target target;
    private final Proposal proposal;
    private final Whitening whitening;
    private final ChainState initial;
    private final double[] position;
    private final double[] candidate;
    private double logDensity;
    private double walkStep;
    private double walksPerIteration;
    private double walksDue;

    Metropolis(Target target, Proposal proposal, SamplerPlan plan, ChainState state) {
        this.target = target;
        this.proposal = proposal;
        whitening = plan.laplace().whitening();
        initial = state;
        position = state.position().clone();
        candidate = new double[position.length];
        walkStep = state.walk().step();
        walksPerIteration = state.walk().perIteration();
        logDensity = target.propose(position);
        target.accept();
    }

    @Override
    public void warmUp(int iterations, RandomStream random) {
        proposal.warmUp(iterations, random);
        int successes = 0;
        for (int i = 0; i < iterations; i++) {
            logDensity = target.refresh(logDensity, random);
            successes += consider(proposal.propose(position, candidate, random), random) ? 1 : 0;
            walkStep *= Elementary.exp(((randomWalk(random) ? 1 : 0) - WALK_ACCEPTANCE) / Math.sqrt(i + 1.0));
        }
        walksPerIteration = successes < POOR_ACCEPTANCE * iterations ? MANY_WALKS : FEW_WALKS;
    }

    @Override
    public void step(RandomStream random) {
        logDensity = target.refresh(logDensity, random);
        consider(proposal.propose(position, candidate, random), random);
        for (walksDue += walksPerIteration; walksDue >= 1; walksDue--) {
            randomWalk(random);
        }
    }

    private boolean randomWalk(RandomStream random) {
        for (int i = 0; i < candidate.length; i++) {
            candidate[i] = walkStep * random.normal();
        }
        whitening.unwhiten(candidate);
        for (int i = 0; i < candidate.length; i++) {
            candidate[i] += position[i] - whitening.centre()[i];
        }
        return consider(0, random);
    }

    private boolean consider(double logProposalRatio, RandomStream random) {
        double proposed = target.propose(candidate);
        // A start outside the domain is left at the first chance.
        boolean accepted = Double.isFinite(proposed)
                && (!Double.isFinite(logDensity) || random.accepts(proposed - logDensity + logProposalRatio));
        if (accepted) {
            target.accept();
            logDensity = proposed;
            System.arraycopy(candidate, 0, position, 0, position.length);
        }
        return accepted;
    }

    @Override
    public double[] position() {
        return position;
    }

    @Override
    public int divergences() {
        return proposal.divergences();
    }

    @Override
    public ChainState state() {
        ChainState.Walk tuned = new ChainState.Walk(walkStep, walksPerIteration);
        return proposal.saveInto(
                new ChainState(position.clone(), initial.stepSize(), initial.metric(), tuned, target.latent()));
    }
}
