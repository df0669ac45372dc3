package murre.inference.mcmc;

import java.util.List;
import murre.data.Words;
import murre.inference.Finding;

/** How many of a run's trajectories diverged. */
public record Divergences(int count, int iterations) {
    /** With divergences rarer than this, the part of the posterior that they may hide is too small to matter. */
    private static final double RARE = 0.002;

    /** Whether the divergences are too many to trust the draws. */
    public boolean often() {
        return count > RARE * iterations;
    }

    /** What to say of the divergences once no shorter steps are left to try. */
    public List<Finding> findings() {
        String text = Words.count(count) + " of " + Words.count(iterations) + " trajectories diverged";
        String many =
                " even with short steps, so part of the posterior may be missing. Simplify the model, or tighten the priors on its sds.";
        String few = ". That is too few to move the estimates, but the far tails may be a little thin.";
        return count == 0 ? List.of() : List.of(often() ? Finding.fault(text + many) : Finding.warning(text + few));
    }
}
