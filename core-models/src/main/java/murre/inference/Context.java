package murre.inference;

import java.util.List;
import murre.data.Words;

/**
 * What every method of fitting is given.
 *
 * @param targetEss the effective sample size that every parameter should reach
 */
public record Context(long seed, int targetEss, Progress progress, Journal journal) {
    /** With fewer effective draws than this, the diagnostics themselves are too noisy to vouch for a result. */
    private static final int TRUSTED_ESS = 400;

    /** For a fit that keeps no journal. */
    public Context(long seed, int targetEss, Progress progress) {
        this(seed, targetEss, progress, Journal.NONE);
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
