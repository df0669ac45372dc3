package murre.histories;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import murre.data.Blocks;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.family.Population;
import murre.fit.FitResult;
import murre.histories.settings.HistorySettings;
import murre.inference.DerivedEstimate;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.IntegrationCheck;
import murre.inference.Progress;
import murre.inference.SampledFit;
import murre.inference.assess.MaximumCheck;
import murre.inference.assess.PopulationTotals;
import murre.inference.assess.TotalChecks;
import murre.likelihood.Grouping;
import murre.model.Model;
import murre.parameter.Prior;

/** What follows from a fit of histories: the totals of a population, or survival over a span, and the findings on them. */
record DerivedResults(List<DerivedEstimate> estimates, List<Finding> findings) {
    private static final String APPROXIMATED =
            "With so many animals, the draws of the totals come from a checked approximation: log-linear in the parameters, with a normal number missed.";

    /** The totals of a family that has any, with the likelihood's own verdict on them where a Bayesian fit was checked against its maximum. */
    static DerivedResults totals(
            HistorySettings analysis,
            Model model,
            Blocks<Units> data,
            FullLikelihood<?> full,
            Fit fit,
            MaximumCheck maximum,
            Progress progress) {
        Population population = model.family().population().orElse(null);
        if (population == null || model.family().description().totals().isEmpty()) {
            return new DerivedResults(List.of(), List.of());
        }
        progress.stage("Estimating the totals");
        List<Finding> findings = new ArrayList<>();
        Grouping grouping = grouping(
                analysis,
                model,
                data,
                PopulationTotals.MOST
                                / population.totals(model.schema().occasions()).size()
                        - 1,
                findings);
        double[][] points = fit.draws()
                .map(draws -> draws.thinned(IntegrationCheck.CHECKED_DRAWS))
                .orElseGet(() -> new double[][] {fit.curvature().orElseThrow().values()});
        PopulationTotals totals =
                new PopulationTotals(model, data, grouping, Math.max(1, IntegrationCheck.choose(full, points)));
        List<DerivedEstimate> estimates = fit instanceof SampledFit sampled
                ? totals.over(sampled, analysis.run().seed())
                : totals.at(fit.curvature().orElseThrow());
        boolean byPriors = model.parameters().activePriors().values().stream().anyMatch(Prior::stated);
        maximum.curvature()
                .ifPresent(curvature -> findings.addAll(TotalChecks.identification(totals.at(curvature), byPriors)));
        if (Finding.reliable(findings)) {
            findings.addAll(TotalChecks.of(model, estimates, new Draws(points, 1).mean()));
        }
        if (totals.approximated()) {
            findings.add(Finding.note(APPROXIMATED));
        }
        if (estimates.size() < totals.count()) {
            findings.add(Finding.note(
                    "There is no total for a session in which nothing was caught, or for a group of which nothing was. That leaves out "
                            + (totals.count() - estimates.size()) + "."));
        }
        return new DerivedResults(estimates, findings);
    }

    /** The groups are those of the declared factors, or else of the factors in the formulas, as far as the limit allows. */
    private static Grouping grouping(
            HistorySettings analysis, Model model, Blocks<Units> data, int most, List<Finding> findings) {
        Map<String, Schema.Covariate> covariates = model.schema().covariates();
        Predicate<String> declared = name -> analysis.data().levels().containsKey(name);
        List<String> steady = covariates.keySet().stream()
                .filter(name -> !requireNonNull(covariates.get(name)).changes())
                .toList();
        Set<String> levelled = analysis.factors();
        List<String> used = analysis.specification().variables();
        String summed = analysis.specification().summedOver().text();
        boolean anyDeclared = steady.stream().anyMatch(declared);
        List<String> factors = steady.stream()
                .filter(name -> name.equals(summed)
                        || (anyDeclared
                                ? declared.test(name)
                                : used.contains(name)
                                        && (levelled.contains(name)
                                                || !requireNonNull(covariates.get(name))
                                                        .numeric())))
                .collect(Collectors.toCollection(ArrayList::new));
        Grouping grouping = Grouping.of(model, factors, data, most);
        while (grouping.groups().size() > most) {
            String largest = Collections.max(
                    factors,
                    Comparator.comparingInt(name -> name.equals(summed)
                            ? 0
                            : Grouping.of(model, List.of(name), data, most)
                                    .groups()
                                    .size()));
            factors.remove(largest);
            findings.add(Finding.note("There are no totals by " + largest + ", which would pass the limit of "
                    + Words.count(PopulationTotals.MOST) + " totals. murre batch --by fits each level apart."));
            grouping = Grouping.of(model, factors, data, most);
        }
        return grouping;
    }

    /** Sentences on them for the methods paragraph, each after a blank. */
    static String methods(Family family, FitResult result) {
        String totals = result.findings().contains(Finding.note(APPROXIMATED))
                ? " Each caught animal stood for a geometric number of missed ones like it. " + APPROXIMATED
                : result.bayesian()
                        ? " In each draw, every caught animal was given a geometric number of missed ones like it, and the totals count both."
                        : " Totals are Horvitz–Thompson estimates with Huggins's variance, and have log-normal intervals that do not go below the number caught.";
        return family.population()
                        .map(own -> " " + own.methods()
                                + (family.description().totals().isEmpty() ? "" : totals))
                        .orElse("")
                + family.survivalSpan().map(span -> " " + span.methods()).orElse("");
    }
}
