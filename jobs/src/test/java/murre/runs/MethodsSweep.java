package murre.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import murre.Analyses;
import murre.cluster.Cluster;
import murre.diagnostics.Estimate;
import murre.fit.FitResult;
import murre.fit.Simulation;
import murre.histories.HistoryAnalysis;
import murre.histories.read.DataSet;
import murre.histories.settings.HistorySettings;
import murre.inference.Finding;
import murre.inference.FullLikelihood;
import murre.inference.StepCache;
import murre.inference.assess.PredictiveCheck;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Model;
import murre.parameter.Link;
import murre.parameter.Quantity;
import murre.settings.AnalysisSource;
import org.junit.jupiter.api.Test;

/**
 * Fits small random analyses of every family by ml, mcmc and subsample, and holds the methods against each other and the truth. It
 * takes minutes, so it runs only by name; see docs/architecture.md.
 */
class MethodsSweep {
    private static final int FIRST = Integer.getInteger("first", 0);
    private static final int ANALYSES = Integer.getInteger("analyses", 204);

    /** Of some 5,000 comparisons, none should lie this many Monte Carlo errors out by chance. */
    private static final double ERRORS = 5;

    private static final List<String> OF_ANIMALS = List.of(
            "1", "1", "sex", "mass", "time", "Time", "sex * mass", "mass + I(mass^2)", "(1 | id)", "(1 | time)");
    private static final List<String> OF_SITES = List.of("1", "1", "sex", "mass", "mass + I(mass^2)");
    private static final String HMM =
            "model = hmm, hmm { states = [a, b, dead], events = [0, A, B, U], initial = [first, rest, 0],"
                    + " transition = [[[phi, 0, rest], [0, phi, rest], [0, 0, 1]], [[rest, away, 0], [back, rest, 0], [0, 0, 1]]],"
                    + " observation = [[[rest, p, 0], [rest, 0, p], [1, 0, 0]], [[1, 0, 0, 0], [0, told, 0, rest], [0, 0, told, rest]]] }";

    /** The first two predictors get random formulas. */
    private record Kind(String settings, boolean sites, String... predictors) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("model = cjs", false, "phi", "p"),
            new Kind("model = cjs, individual-effect.distribution = mixture", false, "phi", "p"),
            new Kind("model = recovery", false, "phi", "r"),
            new Kind("model = recovery, recovery.condition = recovered", false, "phi"),
            new Kind("model = live-dead", false, "phi", "p", "r", "fidelity"),
            new Kind("model = multistate, multistate.states = [A, B]", false, "phi", "p", "psi"),
            new Kind(HMM, false, "phi", "p", "first", "away", "back", "told"),
            new Kind(
                    "model = multistate, multistate { states = [A, B], recoveries = true }",
                    false,
                    "phi",
                    "p",
                    "psi",
                    "r"),
            new Kind("model = closed", false, "p"),
            new Kind("model = jolly-seber", false, "phi", "p", "entry"),
            new Kind("model = pradel", false, "phi", "p", "f"),
            new Kind("model = robust, data.sessions = [2, 2, 2, 2]", false, "phi", "p", "leave", "stay-away"),
            new Kind("model = known-fate", false, "phi"),
            new Kind("model = nest", false, "phi"),
            new Kind("model = occupancy", true, "psi", "p"),
            new Kind("model = dynamic-occupancy, data.seasons = 3", true, "psi", "p", "gamma", "phi"),
            new Kind("model = n-mixture", true, "lambda", "p"));

    private final Map<String, Integer> counts = new ConcurrentSkipListMap<>();

    private static String analysis(int number) {
        RandomStream random = RandomStream.of(number, "sweep");
        Kind kind = KINDS.get(number % KINDS.size());
        boolean mixture = kind.settings.contains("= mixture") && !kind.sites;
        StringBuilder text = new StringBuilder(kind.settings + ", seed = " + (number + 1) + "\n");
        Map<String, Double> values = new TreeMap<>();
        for (int k = 0; k < kind.predictors.length; k++) {
            String name = kind.predictors[k];
            List<String> choices = kind.sites ? OF_SITES : OF_ANIMALS;
            String formula = k > 1
                    ? "1"
                    : mixture && (k == 1 || number % 3 > 0)
                            ? "(1 | id)"
                            : choices.get((int) random.below(choices.size()));
            formula = !mixture && formula.equals("(1 | id)") && values.containsKey("phi.sd[id]") ? "1" : formula;
            text.append("formulas.")
                    .append(name)
                    .append(" = \"~ ")
                    .append(formula)
                    .append("\"\n");
            double slope = formula.contains("mass") ? 0.15 * random.normal() : 0;
            values.put(
                    name + ".intercept",
                    (name.matches("phi|fidelity|told|lambda")
                                    ? 0.8
                                    : name.matches("r|away|psi|gamma|entry|f|leave|stay-away") ? -0.6 : 0)
                            + 0.5 * random.normal()
                            - 20 * slope);
            Map<String, Double> effects = new TreeMap<>(Map.of(
                    "sex", 0.5 * random.normal(), "mass", slope, "Time", 0.1 * random.normal(), "I(mass^2)", 0.0));
            for (String term : formula.split(" [+*] ")) {
                if (term.startsWith("(")) {
                    values.putAll(
                            !mixture || term.contains("time")
                                    ? Map.of(
                                            name + ".sd[" + term.substring(5, term.length() - 1) + "]",
                                            0.2 + 0.8 * random.uniform())
                                    : values.containsKey("phi.share")
                                            ? Map.of(name + ".difference", 2 * random.normal())
                                            : Map.of(
                                                    name + ".difference",
                                                    2 * random.uniform(),
                                                    name + ".share",
                                                    0.2 + 0.6 * random.uniform()));
                } else if (!term.equals("1")) {
                    values.put(name + "." + term, effects.getOrDefault(term, 0.3 * random.normal()));
                }
            }
            if (formula.contains("*")) {
                values.put(name + ".sex:mass", 0.0);
            }
        }
        return text.append("simulate { covariates { sex = [F, M], mass = \"normal(20, 3)\" }, ")
                .append(
                        kind.sites
                                ? "sites = " + (60 + random.below(200)) + ", visits = "
                                        + (kind.predictors.length > 2 ? 9 : 4)
                                : kind.settings.matches("model = (closed|jolly-seber|pradel|robust).*")
                                        ? "occasions = 8, population = " + (200 + random.below(300))
                                        : "occasions = " + (5 + random.below(3)) + ", marked = "
                                                + (mixture ? 200 + random.below(300) : 30 + random.below(60)))
                .append(values.entrySet().stream()
                        .map(value -> '"' + value.getKey() + "\" = " + value.getValue())
                        .collect(Collectors.joining(", ", ", values { ", " } }\n")))
                // Small data would otherwise be taken whole, and the weights would have nothing to correct.
                .append(number / KINDS.size() % 2 == 0 ? "subsample.fraction = 0.5\n" : "")
                .toString();
    }

    private static HistorySettings parse(String text) {
        return Analyses.settings(AnalysisSource.parse(text, "sweep.conf", ""));
    }

    private static Simulation simulation(String text) {
        return new HistoryAnalysis(parse(text)).simulation(note -> {});
    }

    private void count(String what, int more) {
        counts.merge(what, more, Integer::sum);
    }

    /** Returns the disagreements. */
    private List<String> fit(int number) {
        String text = analysis(number);
        Simulation simulation = simulation(text);
        StringBuilder csv = new StringBuilder();
        simulation.run(row -> csv.append(String.join(",", row)).append('\n'));
        DataSet data = DataSet.of("simulated", csv.toString(), parse(text));
        Map<String, FitResult> sound = new TreeMap<>();
        for (String method : List.of("ml", "mcmc", "subsample")) {

            FitResult outcome = simulation(text + "method = " + method)
                    .job(csv.toString())
                    .fit(Cluster.none(), StepCache.NONE, method.equals("mcmc"));
            count(method + (outcome.reliable() ? " ok" : " unreliable"), 1);
            outcome.findings().stream()
                    .filter(finding -> finding.severity() == Finding.Severity.FAULT)
                    .forEach(fault ->
                            System.out.println("analysis " + number + " by " + method + ": " + fault.message()));
            if (outcome.reliable()) {
                sound.put(method, outcome);
                cover(method, outcome, simulation.truth());
            }
            if (outcome.reliable() && method.equals("mcmc")) {
                count(
                        "mcmc with a predictive warning",
                        outcome.supplement().checks().stream().anyMatch(PredictiveCheck::failed) ? 1 : 0);
            }
        }
        List<String> problems = new ArrayList<>();
        if (sound.containsKey("mcmc") && sound.containsKey("subsample")) {
            compare(sound.get("mcmc"), sound.get("subsample"), problems);
        }
        FitResult ml = sound.remove("ml");
        LogDensity likelihood = FullLikelihood.of(
                        Model.of(parse(text).specification(), data.schema(), data.blocks()), data.blocks())
                .likelihood(4);
        // With random effects, ml gives a marginal likelihood.
        (ml == null || text.contains("(1 | time)") ? Map.<String, FitResult>of() : sound).forEach((method, outcome) -> {
            double gap = ml.fit().figures().get("log_likelihood").doubleValue()
                    - Arrays.stream(likelihood.atEach(
                                    outcome.fit().draws().orElseThrow().thinned(300), null))
                            .max()
                            .orElseThrow();
            if (gap < -0.01 || gap > 0.5 * outcome.parameters().free().length + 5) {
                problems.add(method + " lies " + gap + " below ml");
            }
        });
        if (!problems.isEmpty()) {
            System.out.println("analysis " + number + " is:\n" + text);
        }
        return problems.stream()
                .map(problem -> "analysis " + number + ": " + problem)
                .toList();
    }

    private void cover(String method, FitResult outcome, Map<String, Double> truth) {
        for (Quantity quantity : outcome.parameters().reported()) {
            Estimate estimate = outcome.fit().quickEstimate(quantity);
            Double value = truth.get(quantity.name());
            if (value != null && quantity.link() == Link.IDENTITY && !Double.isNaN(estimate.lower())) {
                count(method + " intervals", 1);
                count(
                        method + " intervals with the truth",
                        estimate.lower() <= value && value <= estimate.upper() ? 1 : 0);
            }
        }
    }

    /** In the mean, and in the share of the chains' draws beyond each end of the other's interval. */
    private void compare(FitResult chains, FitResult weighted, List<String> problems) {
        for (Quantity quantity : chains.parameters().reported()) {
            Estimate a = chains.fit().estimate(quantity);
            Estimate b = weighted.fit().estimate(quantity);
            double[] x = chains.fit().draws().orElseThrow().of(quantity);
            // The arcsine of a share's root has the variance 1 / 4n.
            double tailError =
                    Math.sqrt(1 / a.precision().tailEss() + 1 / b.precision().tailEss()) / 2;
            DoubleStream tails = LongStream.of(
                            Arrays.stream(x).filter(value -> value < b.lower()).count(),
                            Arrays.stream(x).filter(value -> value > b.upper()).count())
                    .mapToDouble(
                            beyond -> (Math.asin(Math.sqrt((double) beyond / x.length)) - Math.asin(Math.sqrt(0.025)))
                                    / tailError);
            double[] scores = DoubleStream.concat(
                            DoubleStream.of((a.value() - b.value())
                                    / Math.hypot(
                                            a.precision().mcse(), b.precision().mcse())),
                            tails)
                    .toArray();
            count("comparisons", scores.length);
            if (Arrays.stream(scores).anyMatch(score -> Math.abs(score) > ERRORS)) {
                problems.add(
                        quantity.name() + " differs by " + Arrays.toString(scores) + " errors in its mean and tails");
            }
        }
    }

    @Test
    void noTwoMethodsDisagreeWhileOk() {
        AtomicInteger next = new AtomicInteger(FIRST);
        List<String> problems = IntStream.range(0, Runtime.getRuntime().availableProcessors())
                .parallel()
                .boxed()
                .flatMap(core -> IntStream.generate(next::getAndIncrement)
                        .takeWhile(number -> number < FIRST + ANALYSES)
                        .boxed()
                        .flatMap(number -> fit(number).stream()))
                .toList();
        counts.forEach((what, count) -> System.out.println(what + ": " + count));
        assertThat(problems).isEmpty();
        for (String method : List.of("ml", "mcmc", "subsample")) {
            assertThat((double) counts.get(method + " intervals with the truth") / counts.get(method + " intervals"))
                    .as(method)
                    .isBetween(0.92, 0.98);
        }
        assertThat(counts.get("mcmc with a predictive warning")).isLessThanOrEqualTo(counts.get("mcmc ok") / 50);
    }
}
