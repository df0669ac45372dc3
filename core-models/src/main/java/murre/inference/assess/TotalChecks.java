package murre.inference.assess;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.family.Kernel;
import murre.inference.DerivedEstimate;
import murre.inference.Finding;
import murre.model.Heterogeneity;
import murre.model.Model;

/** Says when not to trust the totals of a population. */
public final class TotalChecks {
    /** A total of more than so many animals for each one caught has run off, unless it is known to within half. */
    private static final double MOST_PER_CAUGHT = 100;

    /** An interval that reaches this many times the estimate is loose. */
    private static final double LOOSE = 5;

    /** A posterior whose interval reaches this many times its median has no mean. With no recapture at all it is 27. */
    private static final double UNBOUNDED = 15;

    /** Individual effects matter to a total of which more than this share was missed. */
    private static final double NOTABLE_SHARE = 0.02;

    private static final double LEAST_EFFECT = 0.05;

    private static final String REMEDY =
            " Simplify the formula for p, or give it an informative prior. A new study needs more recaptures.";

    private TotalChecks() {}

    /** The findings on the totals of a fit. {@code values} are the parameters' estimates. */
    public static List<Finding> of(Model model, List<DerivedEstimate> totals, double[] values) {
        List<Finding> findings = new ArrayList<>(identification(totals, false));
        if (!Finding.reliable(findings)) {
            return findings;
        }
        names(
                        totals,
                        total -> total.estimate().upper()
                                > UNBOUNDED * (1 + total.estimate().median()))
                .ifPresent(names -> findings.add(
                        Finding.fault("The posterior runs off to infinite abundance, so there is no mean or sd for "
                                + names + "." + REMEDY)));
        names(
                        totals,
                        total -> total.estimate().upper() > LOOSE * (1 + middle(total))
                                || total.estimate().sd()
                                        > 1
                                                + total.estimate().upper()
                                                - total.estimate().lower())
                .filter(names -> Finding.reliable(findings))
                .ifPresent(
                        names -> findings.add(Finding.warning("The data hardly bound abundance from above, for " + names
                                + ": many animals that are hard to catch fit nearly as well as few. Quote the interval, and not the estimate and its sd."
                                + REMEDY)));
        names(
                        totals,
                        total -> total.estimate().value()
                                < total.least() - 2 * total.estimate().sd() - 1e-6 * (1 + total.least()))
                .ifPresent(
                        names -> findings.add(Finding.warning("The model expects fewer animals than were caught, for "
                                + names + ". Let entry or survival vary over time or between the groups.")));
        names(totals, total -> total.estimate().value() < total.least() * (1 - 1e-6))
                .ifPresent(names -> findings.add(Finding.note(
                        "The estimate is below the number caught then, and so below its own interval, for " + names
                                + ". It is what the model expects, and the interval starts at the number caught.")));
        names(
                        totals,
                        total -> total.least() > 0
                                && total.draws().length == 0
                                && total.estimate().sd() < 0.01)
                .ifPresent(
                        names -> findings.add(
                                Finding.note(
                                        "By the estimates no animal was missed, so there is no width to the interval of "
                                                + names
                                                + ". If a capture probability is on the boundary at 1, use method = mcmc for an interval.")));
        heterogeneity(model, totals, values).ifPresent(findings::add);
        return findings;
    }

    private static double middle(DerivedEstimate total) {
        return Double.isNaN(total.estimate().median())
                ? total.estimate().value()
                : total.estimate().median();
    }

    /**
     * The findings on totals that the likelihood does not decide, given their values at its maximum.
     *
     * @param byPriors whether the user's priors decide them instead
     */
    public static List<Finding> identification(List<DerivedEstimate> totals, boolean byPriors) {
        Function<String, Finding> grave = byPriors
                ? message -> Finding.warning(message + " So the estimate comes from the priors.")
                : message -> Finding.fault(message + REMEDY);
        Map<Map<String, String>, Double> caught =
                totals.stream().collect(Collectors.toMap(DerivedEstimate::group, DerivedEstimate::least, Math::max));
        Optional<String> infinite = names(
                totals,
                total -> !(total.estimate().value() <= MOST_PER_CAUGHT * (caught.getOrDefault(total.group(), 0.0) + 1))
                        && !(total.estimate().sd() < total.estimate().value() / 2));
        if (infinite.isPresent()) {
            return List.of(grave.apply("The likelihood runs off to infinite abundance, for " + infinite.get()
                    + ": ever more animals that are ever harder to catch fit about as well or better."));
        }
        Predicate<DerivedEstimate> open = total -> Double.isNaN(total.estimate().sd());
        boolean all = totals.stream().filter(total -> total.group().isEmpty()).allMatch(open);
        return names(totals, open)
                .map(names -> "The data do not decide " + names
                        + ": other values would fit equally well, because the parameters behind them are confounded.")
                .map(message -> all ? grave.apply(message) : Finding.warning(message + " Do not quote those."))
                .stream()
                .toList();
    }

    /** The names of the totals that pass a test. Those of the groups are left out where their sum is among them. */
    private static Optional<String> names(List<DerivedEstimate> totals, Predicate<DerivedEstimate> test) {
        List<DerivedEstimate> found = totals.stream().filter(test).toList();
        Set<String> sums = found.stream()
                .filter(total -> total.group().isEmpty())
                .map(DerivedEstimate::fullName)
                .collect(Collectors.toSet());
        List<String> names = found.stream()
                .filter(total -> total.group().isEmpty()
                        || !sums.contains(DerivedEstimate.fullName(total.name(), total.labels(), Map.of())))
                .map(DerivedEstimate::fullName)
                .toList();
        return names.isEmpty() ? Optional.empty() : Optional.of(Words.list(names));
    }

    private static Optional<Finding> heterogeneity(Model model, List<DerivedEstimate> totals, double[] values) {
        Heterogeneity effects = model.heterogeneity();
        Kernel counter = model.family().population().orElseThrow().counter();
        boolean unequal = IntStream.range(0, effects.dimensions())
                .anyMatch(
                        d -> counter.reads(effects.predictor(d)) && Math.abs(values[effects.scale(d)]) > LEAST_EFFECT);
        boolean missed = totals.stream()
                .anyMatch(total ->
                        total.least() < (1 - NOTABLE_SHARE) * total.estimate().value());
        return !unequal || !missed
                ? Optional.empty()
                : Optional.of(
                        Finding.warning(
                                "The totals lean on the assumed form of the individual effects. The data say little of the animals that are hardest to catch, so another form can fit as well and give a very different N (Link 2003). Compare the fits with individual-effect.distribution = normal and mixture."));
    }
}
