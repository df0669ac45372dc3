package murre.inference.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import murre.data.Blocks;
import murre.data.Units;
import murre.data.Words;
import murre.family.Population;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.SampledFit;
import murre.likelihood.Grouping;
import murre.math.Doubles;
import murre.math.Indices;
import murre.model.Model;
import murre.parameter.Parameters;

/** A fit that is held to the values that a population can have, or else is marked as unreliable. */
public record PossibleValues(Fit fit, List<Finding> findings) {
    /** Leaving out more than this share of the draws calls for a new look at their effective size. */
    private static final double FEW = 0.02;

    /** The likelihood goes on smoothly past the limit, so a maximum can lie beyond it, and so can draws, which are then left out. */
    public static PossibleValues of(Model model, Blocks<Units> data, Fit fit, Context context) {
        Population population = model.family().population().orElse(null);
        if (population == null || population.impossibleValues().isEmpty()) {
            return new PossibleValues(fit, List.of());
        }
        double[][] points = fit instanceof SampledFit sampled
                ? sampled.points()
                : new double[][] {fit.curvature().orElseThrow().values()};
        double[][] animals = new PopulationTotals(model, data, Grouping.NONE, 0).expected(points);
        IntPredicate inside = k -> Doubles.max(animals[k]) == 0;

        List<Population.Total> intervals = population.totals(model.schema().occasions());
        String where = Words.list(IntStream.range(0, intervals.size())
                .filter(t -> Arrays.stream(animals).anyMatch(own -> own[t] > 0))
                .mapToObj(t -> String.join("", intervals.get(t).labels().values()))
                .toList());
        return of(
                model.parameters(),
                fit,
                inside,
                population.impossibleValues().orElseThrow().replace("%s", where),
                context);
    }

    /** The same, given which of the fit's points are possible, and what is wrong with the others. */
    public static PossibleValues of(
            Parameters parameters, Fit fit, IntPredicate inside, String message, Context context) {
        int points = fit instanceof SampledFit sampled ? sampled.points().length : 1;
        int outside = points - Indices.which(points, inside).length;
        if (outside == 0) {
            return new PossibleValues(fit, List.of());
        }
        SampledFit kept = fit instanceof SampledFit sampled
                ? sampled.within(inside, context).orElse(null)
                : null;
        if (kept == null) {
            return new PossibleValues(
                    fit,
                    List.of(Finding.fault(
                            (fit instanceof SampledFit ? "In nearly all draws, " : "At the maximum, ") + message)));
        }
        List<Finding> findings = new ArrayList<>(List.of(Finding.note(Words.count(outside) + " of "
                + Words.count(points) + " draws were left out, because in them " + message)));
        if (outside > FEW * points) {
            parameters.reported().stream()
                    .map(quantity -> Map.entry(
                            quantity.name(), kept.estimate(quantity).precision().ess()))
                    .min(Map.Entry.comparingByValue())
                    .ifPresent(slowest -> findings.addAll(context.judgeEss(
                            slowest.getKey(),
                            slowest.getValue(),
                            "Draws with impossible values were left out: raise target-ess, or see the note on them.")));
        }
        return new PossibleValues(kept, findings);
    }
}
