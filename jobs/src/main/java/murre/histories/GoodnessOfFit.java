package murre.histories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import murre.data.Words;
import murre.diagnostics.ChiSquared;
import murre.diagnostics.Recaptures;
import murre.family.Family;
import murre.family.Notation;
import murre.formula.Variable;
import murre.histories.read.DataSet;
import murre.math.Doubles;
import murre.model.Model;

/**
 * The goodness-of-fit tests of the time-dependent Cormack-Jolly-Seber model, within each group of animals.
 *
 * @param groups by their levels; one without a name if the animals are not told apart
 * @param statistics of each test in each group
 * @param answered the tests for whose failure the fitted model allows
 */
public record GoodnessOfFit(
        SortedMap<String, Recaptures> groups,
        SortedMap<String, Map<Recaptures.Test, Recaptures.TestStatistic>> statistics,
        List<String> notes,
        Set<Recaptures.Test> answered) {
    private static final int MOST_GROUPS = 30;
    private static final double SIGNIFICANT = 0.05;

    /** The tests, for a family with live recaptures. The groups are by the factors that were read and never change. */
    static Optional<GoodnessOfFit> of(Family family, DataSet data) {
        if (!family.testedAsCjs() || data.releases()) {
            return Optional.empty();
        }
        Map<String, Integer> factors = new TreeMap<>();
        data.schema().covariates().forEach((name, covariate) -> {
            if (!covariate.numeric() && !covariate.changes()) {
                factors.put(name, covariate.column(0));
            }
        });
        List<String> notes = new ArrayList<>();
        SortedMap<String, Recaptures> groups = count(data, factors, family.notation());
        if (groups.size() > MOST_GROUPS) {
            notes.add("The factors make more than " + MOST_GROUPS + " groups, so all animals are tested together.");
            groups = count(data, Map.of(), family.notation());
        }
        if (family.population().isPresent()) {
            notes.add(
                    "Age and td are unknown before an animal's first capture, so a remedy that uses them needs model = cjs.");
        }
        if (family.holdsStates()) {
            notes.add(
                    "The tests take every event for a live capture and ignore its state, so differences between the states can make them fail.");
        }
        SortedMap<String, Map<Recaptures.Test, Recaptures.TestStatistic>> statistics = new TreeMap<>();
        groups.forEach((group, counts) -> {
            Map<Recaptures.Test, Recaptures.TestStatistic> own = new EnumMap<>(Recaptures.Test.class);
            Arrays.stream(Recaptures.Test.values()).forEach(test -> own.put(test, counts.test(test)));
            statistics.put(group, own);
        });
        return Optional.of(new GoodnessOfFit(groups, statistics, notes, family.answeredTests()));
    }

    /**
     * These tests, with those marked that a fitted model answers. Age and individual effects make the tests fail under a true model. In survival
     * they show in test 3.SR, and in capture in all four. Other covariates may do so too.
     *
     * @param reproduces whether predictive checks show that the model reproduces the data; then any of these answers every test
     */
    GoodnessOfFit beside(Model model, boolean reproduces) {
        boolean[] varying = model.varying();
        Set<Recaptures.Test> met = new HashSet<>(answered);
        for (int k = 0; k < varying.length; k++) {
            Variable.Sources sources = model.designs().get(k).sources();
            boolean unequal = varying[k] || sources.cohort();
            boolean survival = model.designs().get(k).predictor().name().equals("phi");
            if ((unequal && !survival) || (reproduces && (unequal || sources.ofUnits()))) {
                met.addAll(EnumSet.allOf(Recaptures.Test.class));
            } else if (unequal) {
                met.add(Recaptures.Test.SEEN_AGAIN);
            }
        }
        return new GoodnessOfFit(groups, statistics, notes, met);
    }

    private static SortedMap<String, Recaptures> count(DataSet data, Map<String, Integer> factors, Notation notation) {
        int occasions = data.schema().occasions().count();
        SortedMap<String, Recaptures> all = new TreeMap<>();
        data.blocks()
                .each(units -> {
                    TreeMap<String, Recaptures> groups = new TreeMap<>();
                    for (int row = 0; row < units.size() && groups.size() <= MOST_GROUPS; row++) {
                        List<String> levels = new ArrayList<>();
                        for (Map.Entry<String, Integer> factor : factors.entrySet()) {
                            Object level =
                                    units.columns().get(factor.getValue()).value(row);
                            levels.add(factor.getKey() + " " + Objects.requireNonNullElse(level, "NA"));
                        }
                        groups.computeIfAbsent(String.join(", ", levels), name -> Recaptures.empty(occasions))
                                .add(units.histories()[row], notation.length(1), units.counts()[row]);
                    }
                    return groups;
                })
                .forEach(part -> part.forEach((group, counts) -> all.merge(group, counts, Recaptures::plus)));
        return all;
    }

    /** The m-array of all groups together. */
    public ReleaseArray array() {
        double[][] all =
                groups.values().stream().reduce(Recaptures::plus).orElseThrow().array();
        return new ReleaseArray(
                Doubles.map(all, row -> Arrays.stream(row).sum()),
                Arrays.stream(all).map(row -> Arrays.copyOf(row, all.length)).toArray(double[][]::new));
    }

    private Recaptures.TestStatistic overGroups(Recaptures.Test test) {
        return statistics.values().stream()
                .map(group -> group.get(test))
                .reduce(Recaptures.TestStatistic::plus)
                .orElseThrow();
    }

    /** All tests of all groups as one. */
    public ChiSquared total() {
        return total(Arrays.stream(Recaptures.Test.values()));
    }

    private ChiSquared total(Stream<Recaptures.Test> tests) {
        return tests.map(test -> overGroups(test).test()).reduce(ChiSquared.NONE, ChiSquared::plus);
    }

    private Stream<Recaptures.Test> failing() {
        return Arrays.stream(Recaptures.Test.values())
                .filter(test -> overGroups(test).test().p() < SIGNIFICANT);
    }

    /** Whether no test fails. */
    public boolean passed() {
        return failing().findAny().isEmpty();
    }

    /** The table as text, under its header. */
    public List<List<String>> table() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Group", "Test", "Chi-squared", "df", "P")));
        statistics.forEach((group, own) -> own.forEach(
                (test, statistic) -> rows.add(row(group.isEmpty() ? "all" : group, test.label(), statistic.test()))));
        if (groups.size() > 1) {
            for (Recaptures.Test test : Recaptures.Test.values()) {
                rows.add(row("all", test.label(), overGroups(test).test()));
            }
        }
        rows.add(row("all", "total", total()));
        return rows;
    }

    private static List<String> row(String group, String name, ChiSquared test) {
        if (test.degrees() == 0) {
            return List.of(group, name, "-", "0", "-");
        }
        String p = test.p() < 0.001 ? "<0.001" : Words.fixed(test.p(), 3);
        return List.of(group, name, Words.fixed(test.statistic(), 3), Integer.toString(test.degrees()), p);
    }

    /** What each test suggests that fails and is left unanswered, and which model would answer it. */
    public List<String> failures() {
        return failing()
                .filter(test -> !answered.contains(test))
                .map(test -> "Test " + test.label() + " fails. "
                        + meaning(test, overGroups(test).excess() > 0))
                .toList();
    }

    private static String meaning(Recaptures.Test test, boolean excess) {
        return switch (test) {
            case SEEN_AGAIN ->
                (excess
                                ? "Newly marked animals are seen again less often than known ones, which suggests transients, or lower survival of the young."
                                : "Newly marked animals are seen again more often than known ones, which suggests that survival falls with age.")
                        + " phi = \"~ ageclass(0, 1) + time\" answers it, as may (1 | id).";
            case SEEN_AS_SOON ->
                "Newly marked and known animals differ in how soon they are seen again, which suggests that capture depends on age. p = \"~ ageclass(1, 2) + time\" answers it.";
            case NEXT_TIME ->
                "An animal just caught is " + (excess ? "more" : "less")
                        + " likely to be caught next time than one just missed, which suggests "
                        + (excess
                                ? "trap-happiness, or that animals differ in capture, which p = \"~ time + (1 | id)\" answers."
                                : "trap-shyness, or capture that rises with age.")
                        + " p = \"~ time + td\" answers a response to capture.";
            case LATER ->
                "Being caught or missed is felt for more than one occasion, which suggests temporary emigration, or that animals differ in capture. p = \"~ time + (1 | id)\" answers the latter, and a hidden state for absence the former.";
        };
    }

    /** ĉ, and what the tests say, a sentence or two at a time. */
    public List<String> verdict() {
        List<String> lines = new ArrayList<>(notes);
        if (total().degrees() == 0) {
            lines.add("The data are too few for any of the tests.");
            return lines;
        }
        List<Recaptures.Test> allowedFor = failing().filter(answered::contains).toList();
        if (!allowedFor.isEmpty()) {
            lines.add("The model lets animals differ in ways that make "
                    + (allowedFor.size() == 1 ? "test " : "tests ")
                    + Words.list(allowedFor.stream().map(Recaptures.Test::label).toList())
                    + " fail, so that does not count against it.");
        }
        ChiSquared total = total(Arrays.stream(Recaptures.Test.values())
                .filter(test -> allowedFor.isEmpty() || !answered.contains(test)));
        if (total.degrees() > 0) {
            lines.add("c-hat is " + Words.fixed(total.dispersion(), 2)
                    + (allowedFor.isEmpty() ? "." : " from the other tests.")
                    + (total.p() < SIGNIFICANT
                            ? " The data vary more than the model allows. Answer the tests that fail; for what is left, give murre compare a --c-hat."
                            : passed() ? " No test finds a lack of fit." : ""));
        }
        lines.addAll(failures());
        return lines;
    }
}
