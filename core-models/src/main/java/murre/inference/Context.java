package murre.inference;

import java.util.List;
import murre.data.Words;

/**
 * What every method of fitting is given.
 *
 * @param targetEss the effective sample size that every parameter should reach
 */
public record Context(long seed, int targetEss, Progress progress, StepCache cache) {
    /** With fewer effective draws than this, the diagnostics themselves are too noisy to vouch for a result. */
    private static final int TRUSTED_ESS = 400;

    /** The bound on a run: this many iterations for each effective draw that was asked for. */
    private static final int ITERATIONS_PER_TARGET = 100;

    /** Names the work that follows, for the user. */
    public void stage(String label) {
        progress.stage(label);
    }

    /** Tells the user something while the fit runs. */
    public void note(String message) {
        progress.note(message);
    }

    /** The iterations, over all chains, after which a run stops short of its target. */
    public double mostIterations() {
        return Math.max(1000.0, targetEss) * ITERATIONS_PER_TARGET;
    }

    /** Judges the least effective sample size of a finished run, and names the remedy if it falls short. */
    public List<Finding> judgeEss(String parameter, double ess, String remedy) {
        if (ess >= targetEss) {
            return List.of();
        }
        boolean usable = ess >= TRUSTED_ESS;
        String message = parameter + " has an effective sample size of " + Words.count(ess)
                + ", short of the target of " + Words.count(targetEss)
                + (usable
                        ? ", so the last digits are less certain than was asked. "
                        : ", so its estimate and interval may be far off. ")
                + remedy;
        return List.of(usable ? Finding.warning(message) : Finding.fault(message));
    }
}
