package murre.inference.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.inference.Context;
import murre.inference.Curvature;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.FullLikelihood;
import murre.inference.optimise.Identification;
import murre.inference.optimise.Maximisation;
import murre.inference.optimise.Maximum;
import murre.parameter.Parameter;
import murre.parameter.ParameterSpace;
import murre.parameter.Parameters;
import murre.parameter.Prior;
import murre.parameter.Quantity;

/**
 * Compares a posterior with the maximum of its likelihood, which shows what the data alone identify, and whether the draws missed it.
 *
 * @param curvature that at the maximum, if one was sought and found
 */
public record MaximumCheck(List<Finding> findings, Optional<Curvature> curvature) {
    public static final MaximumCheck NONE = new MaximumCheck(List.of(), Optional.empty());

    /** A parameter that is confounded or on a boundary has a posterior sd of at least this on the scale of its link. */
    private static final double LOOSE = 0.25;

    /** A draw typically lies half a unit below the maximum for each parameter, and a whole one for each on a boundary. */
    private static final double GAP_PER_PARAMETER = 0.75;

    private static final double FURTHER_GAP = 5;
    private static final int SCORED_DRAWS = 50;

    /**
     * Maximises the likelihood and compares, unless the draws show every parameter to be well known, and there is no other
     * cause for doubt.
     */
    public static MaximumCheck of(FullLikelihood<?> full, Draws draws, Context context) {
        FullLikelihood<?> held = full.holdingRandomEffects(draws.mean());
        Parameters parameters = held.parameters();
        boolean stated = parameters.activePriors().values().stream().anyMatch(Prior::stated);
        IntPredicate vague = i -> loose(parameters.all().get(i), draws.quickEstimate(Quantity.of(i)));
        boolean doubtful = (full.blocks().count() == 1 && (stated || full.multimodal()))
                || Arrays.stream(parameters.free()).anyMatch(vague);
        if (!doubtful || parameters.free().length == 0) {
            return NONE;
        }
        context.stage("Checking what the data alone identify");
        Maximum maximum = Maximisation.find(held, ParameterSpace.Purpose.LIKELIHOOD, context.seed());
        if (!maximum.findings().isEmpty()) {
            return NONE;
        }
        Identification identification = new Identification(maximum);
        List<Finding> findings = new ArrayList<>(identification.findings());
        if (full.parameters().randomEffectLevels().length == 0) {
            gap(maximum, draws.thinned(SCORED_DRAWS), stated).ifPresent(findings::add);
        }
        return new MaximumCheck(findings, Optional.of(identification.curvature()));
    }

    private static boolean loose(Parameter parameter, Estimate estimate) {
        double unit = parameter.role() instanceof Parameter.Coefficient
                ? 1 / parameter.columnScale()
                : Math.min(estimate.value(), parameter.role() instanceof Parameter.Share ? 1 - estimate.value() : 1);
        return estimate.sd() > LOOSE * unit;
    }

    /**
     * Reports draws that lie far below the maximum. The user's priors may rightly hold them there, unless the maximum is the
     * more probable even under them.
     */
    private static Optional<Finding> gap(Maximum maximum, double[][] draws, boolean stated) {
        Parameters parameters = maximum.full().parameters();
        double[] scores = maximum.full().likelihood(maximum.level()).atEach(draws, null);
        int best = Sample.order(scores)[scores.length - 1];
        double gap = maximum.logLikelihood() - scores[best];
        if (!(gap > GAP_PER_PARAMETER * parameters.free().length + FURTHER_GAP)) {
            return Optional.empty();
        }
        double[] values = maximum.values();
        double priorGain = parameters.activePriors().values().stream()
                .mapToDouble(prior -> prior.logDensity(values) - prior.logDensity(draws[best]))
                .sum();
        String text = "The draws lie " + Words.rounded(gap, 2)
                + " units of log likelihood below the maximum that method = ml finds";
        String conflict = ", because the priors conflict with the data. Make sure that they are meant.";
        String missed =
                ", so they have missed a mode, or the default priors are too narrow here. Look at a fit by ml, and state priors that cover it.";
        boolean byPriors = stated && !(gap + priorGain > FURTHER_GAP);
        return Optional.of(byPriors ? Finding.warning(text + conflict) : Finding.fault(text + missed));
    }
}
