package murre.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import murre.diagnostics.Estimate;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.assess.PriorSensitivity;
import murre.parameter.Parameters;
import murre.parameter.Quantity;
import murre.settings.Method;

/** Says where the priors do not act as the user probably expects. */
public final class PriorCheck {
    /** A posterior that piles up at a limit has its mean about one sd from it, and a flat one 1.7. */
    private static final double PRESSING = 1.3;

    private PriorCheck() {}

    public static List<Finding> check(Method method, boolean stated, Parameters parameters, Fit fit) {
        List<Finding> findings = new ArrayList<>();
        if (method == Method.ML && stated) {
            findings.add(Finding.note("method = ml ignores the priors. method = map uses them."));
        }
        for (int i : fit.draws().isPresent() ? parameters.free() : new int[0]) {
            double[] limits = parameters.priorLimits(i);
            Estimate estimate = limits.length == 0 ? Estimate.NONE : fit.quickEstimate(Quantity.of(i));
            if (Arrays.stream(limits)
                    .anyMatch(limit -> Math.abs(estimate.value() - limit) < PRESSING * estimate.sd())) {
                findings.add(Finding.warning(parameters.name(i)
                        + " piles up at a limit of its prior, so the prior and not the data decides it. Widen the"
                        + " prior, unless that limit is meant."));
            }
        }
        fit.draws().ifPresent(draws -> findings.addAll(PriorSensitivity.findings(parameters, draws)));
        return findings;
    }
}
