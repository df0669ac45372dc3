package murre.runs;

import com.typesafe.config.Config;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Words;
import murre.diagnostics.Estimate;
import murre.diagnostics.Sample;
import murre.fit.Analysis;
import murre.fit.FitResult;
import murre.fit.Simulation;
import murre.fit.Stopwatch;
import murre.inference.DerivedEstimate;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.math.RandomStream;
import murre.parameter.Quantity;
import murre.settings.AnalysisSource;
import murre.settings.RunSettings;
import murre.text.TextFile;

/** Simulates and fits an analysis again and again, a task for each replicate, to see how well its design does. */
public final class Study {
    private Study() {}

    /**
     * How one parameter fared.
     *
     * @param truth its mean true value
     * @param estimate its mean estimate
     * @param relativeBias the mean error over the size of the mean truth
     * @param cv the mean of sd over the size of the estimate
     * @param coverage the share of 95% intervals that hold the truth
     */
    public record ParameterScore(
            String parameter,
            int replicates,
            double truth,
            double estimate,
            Mean relativeBias,
            Mean cv,
            Mean coverage) {}

    /** A mean over the replicates, with its Monte Carlo error. */
    public record Mean(double value, double error) {
        static Mean of(DoubleStream values, double divisor) {
            double[] x = values.filter(value -> !Double.isNaN(value)).toArray();
            return divisor == 0
                    ? new Mean(Double.NaN, Double.NaN)
                    : new Mean(Sample.mean(x) / divisor, Math.sqrt(Sample.variance(x) / x.length) / divisor);
        }
    }

    /** The rows, and what went wrong on the way. */
    public record Performance(List<ParameterScore> rows, List<Finding> findings) {}

    private record Trial(String parameter, double truth, double value, double sd, double covered)
            implements Serializable {
        static Trial of(String parameter, double truth, Estimate estimate) {
            boolean holds = estimate.lower() <= truth && truth <= estimate.upper();
            return new Trial(
                    parameter,
                    truth,
                    estimate.value(),
                    estimate.sd(),
                    Double.isNaN(estimate.lower()) ? Double.NaN : holds ? 1 : 0);
        }
    }

    /** {@code problem} is the first error or reason for distrust, or empty. */
    private record Replicate(List<Trial> trials, String problem) implements Serializable {}

    /** A class, because relocating the library breaks the serialization of a lambda that captures one of its types. */
    private record Task(Config config, String folder) implements Blocks.BlockWork<Long, Integer, Replicate> {
        @Override
        public Replicate apply(Long seed, int block, Integer number) {
            long own = Math.floorMod(RandomStream.derive(seed, "replicate", number), RunSettings.LARGEST_SEED);
            return replicate(new AnalysisSource(config, folder).with("seed", own, "--seed"));
        }
    }

    /** Runs a study. Tasks read the analysis's other files, such as its detectors, by the driver's paths. */
    public static Performance run(AnalysisSource source, int replicates, Cluster cluster, Progress progress) {
        Analysis analysis = ModelKinds.analysis(source);
        analysis.simulation(progress::note);
        Blocks<Long> seed = cluster.distribute(List.of(analysis.run().seed()));
        new Stopwatch().start(cluster, seed, progress);
        progress.stage("Simulating and fitting " + Words.count(replicates) + " replicates");
        progress.pass(0, 1);
        List<Replicate> results = seed
                .cross(IntStream.range(0, replicates).boxed().toList(), new Task(source.config(), source.folder()))
                .stream()
                .map(one -> one.get(0))
                .toList();
        if (results.stream().allMatch(one -> one.trials.isEmpty())) {
            throw new InputException("no replicate could be fitted. The first said: " + results.get(0).problem);
        }
        Map<String, List<Trial>> byParameter = results.stream()
                .flatMap(one -> one.trials.stream())
                .collect(Collectors.groupingBy(Trial::parameter, LinkedHashMap::new, Collectors.toList()));
        List<Finding> findings = new ArrayList<>();
        warn(results, true, "could not be fitted and are left out, which may flatter the design", findings);
        warn(results, false, "were unreliable, and are counted all the same", findings);
        return new Performance(byParameter.values().stream().map(Study::row).toList(), findings);
    }

    private static Replicate replicate(AnalysisSource source) {
        Simulation simulation = ModelKinds.analysis(source).simulation(note -> {});
        StringBuilder csv = new StringBuilder();
        simulation.run(row -> csv.append(TextFile.line(row)).append('\n'));
        Map<String, Double> truth = simulation.truth();
        FitResult result;
        try {
            result = simulation.job(csv.toString()).fit(Cluster.none(), StepCache.NONE, false);
        } catch (InputException e) {
            return new Replicate(List.of(), String.valueOf(e.getMessage()));
        }
        List<Trial> trials = new ArrayList<>();
        for (Quantity quantity : result.parameters().reported()) {
            Double value = truth.get(quantity.name());
            if (value != null) {
                trials.add(Trial.of(quantity.name(), value, result.fit().quickEstimate(quantity)));
            }
        }
        for (DerivedEstimate derived : result.derived()) {
            Double value = truth.get(derived.fullName());
            if (value != null) {
                trials.add(Trial.of(derived.fullName(), value, derived.estimate()));
            }
        }
        return new Replicate(trials, result.reliable() ? "" : result.firstProblem());
    }

    private static ParameterScore row(List<Trial> trials) {
        double truth = trials.stream().mapToDouble(Trial::truth).average().orElseThrow();
        return new ParameterScore(
                trials.get(0).parameter,
                trials.size(),
                truth,
                trials.stream().mapToDouble(Trial::value).average().orElseThrow(),
                Mean.of(trials.stream().mapToDouble(trial -> trial.value - trial.truth), Math.abs(truth)),
                Mean.of(trials.stream().mapToDouble(trial -> trial.sd / Math.abs(trial.value)), 1),
                Mean.of(trials.stream().mapToDouble(Trial::covered), 1));
    }

    private static void warn(List<Replicate> results, boolean unfitted, String what, List<Finding> findings) {
        List<String> problems = results.stream()
                .filter(one -> !one.problem.isEmpty() && one.trials.isEmpty() == unfitted)
                .map(Replicate::problem)
                .toList();
        if (!problems.isEmpty()) {
            findings.add(Finding.warning(problems.size() + " of " + results.size() + " replicates " + what
                    + ". The first said: " + problems.get(0)));
        }
    }
}
