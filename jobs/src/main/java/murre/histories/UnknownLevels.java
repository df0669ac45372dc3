package murre.histories;

import java.util.ArrayList;
import java.util.List;
import murre.data.Blocks;
import murre.data.History;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.histories.read.DataSummary;
import murre.inference.Finding;
import murre.model.Model;
import murre.model.UnknownFactor;

/** Says how a factor that is summed over came to be unknown. */
final class UnknownLevels {
    /** A difference of so many standard errors, and of this size, is a warning. */
    private static final double SIGNIFICANT = 3.3;

    private static final double NOTABLE = 0.03;

    private UnknownLevels() {}

    /** A note on the units without a level, and a warning if the level is known more or less often for the animals that were met again. */
    static List<Finding> findings(Model model, Blocks<Units> data) {
        UnknownFactor factor = model.unknownFactor();
        if (factor == null) {
            return List.of();
        }
        Family family = model.family();
        double[] counts = data.each(units -> counts(factor, family, units)).stream()
                .reduce(DataSummary::add)
                .orElseThrow();
        List<Finding> findings =
                new ArrayList<>(List.of(Finding.note(factor.name() + " is unknown for " + Words.count(counts[4]) + " "
                        + family.units().plural() + ", and is summed over. The likelihood includes each one's "
                        + factor.name() + ", so compare it only with models that have the same data.sum-over.")));
        double lone = counts[0] + counts[1];
        double again = counts[2] + counts[3];
        double known = (counts[1] + counts[3]) / (lone + again);
        double gap = Math.abs(counts[3] / again - counts[1] / lone);
        if (family.units().marked()
                && gap > NOTABLE
                && gap > SIGNIFICANT * Math.sqrt(known * (1 - known) * (1 / lone + 1 / again))) {
            findings.add(
                    Finding.warning(
                            factor.name() + " is known for " + Math.round(100 * counts[3] / again)
                                    + "% of the animals that were met again, but for "
                                    + Math.round(100 * counts[1] / lone)
                                    + "% of the others. If it was found out because they came back, and more easily for one level, then the shares and the differences between the levels are biased. Use only what was known at marking, or write how it is found out into a model = hmm."));
        }
        return findings;
    }

    /** The informative units that were met once, without and with a level; the same for those met again; and all without a level. */
    private static double[] counts(UnknownFactor factor, Family family, Units units) {
        double[] counts = new double[5];
        for (int row = 0; row < units.size(); row++) {
            History history = units.histories()[row];
            boolean known = factor.level(units, row) >= 0;
            counts[(history.encounters() > 1 ? 2 : 0) + (known ? 1 : 0)] +=
                    family.informative(history) ? units.counts()[row] : 0;
            counts[4] += known ? 0 : units.counts()[row];
        }
        return counts;
    }
}
