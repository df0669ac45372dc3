package murre.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.analysis.HistoryAnalysis;
import murre.analysis.Method;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.data.Schema;
import murre.data.Words;
import murre.formula.Design;
import murre.inference.Context;
import murre.inference.Evidence;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.Progress;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.optimise.Maximisation;
import murre.inference.subsample.SubsampleSettings;
import murre.inference.subsample.Subsampling;
import murre.input.Census;
import murre.input.DataSet;
import murre.model.Model;
import murre.model.score.BlockLikelihood;

/** Fits capture histories by the method that the analysis asks for. */
final class HistoryJob implements Job {
    private final HistoryAnalysis analysis;
    private final DataSet data;
    private final Progress progress;

    HistoryJob(HistoryAnalysis analysis, DataSet data, Progress progress) {
        this.analysis = analysis;
        this.data = data;
        this.progress = progress;
        describe();
    }

    private void describe() {
        Census census = data.census();
        Schema schema = data.schema();
        progress.note("Read " + Words.count(census.animals()) + " animals over "
                + schema.occasions().count() + " occasions from " + schema.source()
                + ": " + Words.count((double) census.rows()) + " distinct rows"
                + (census.removed() > 0 ? ", " + Words.count(census.removed()) + " animals not released" : "")
                + (schema.unread().isEmpty() ? "." : ". Not used: " + Words.list(schema.unread()) + "."));
        if (Arrays.stream(census.unsurveyed()).anyMatch(animals -> animals > 0)) {
            progress.note(Words.count(Arrays.stream(census.unsurveyed()).sum())
                    + " entries of the histories count as occasions without a survey.");
        }
    }

    @Override
    public String fingerprint() {
        return data.census().fingerprint();
    }

    @Override
    public Outcome run(Cluster cluster) {
        Stopwatch stopwatch = new Stopwatch();
        Model model = Model.of(analysis.specification(), data.schema(), data.blocks());
        Evidence<BlockLikelihood> evidence = Evidence.of(model, data.blocks());
        evidence.requirePossible();
        Method method = method(model);
        Context context = analysis.run().context(progress);
        boolean augmented = method == Method.MCMC
                ? analysis.run().augmented()
                : method == Method.SUBSAMPLE && analysis.subsample().augmented();
        if (augmented && !model.heterogeneity().continuous()) {
            progress.note("The model has no continuous individual effect to augment, so the collapsed sampler runs.");
            augmented = false;
        }
        requireAnimals(method, augmented);
        Optional<Subsampling> subsampling = method == Method.SUBSAMPLE
                ? Optional.of(new Subsampling(model, evidence, analysis.subsample(), context))
                : Optional.empty();
        if (method == Method.MCMC || method == Method.SUBSAMPLE) {
            stopwatch.start(cluster, progress);
        }
        Optional<Subsampling.Result> result = subsampling.map(Subsampling::run);
        Fit fit = switch (method) {
            case ML, MAP -> Maximisation.fit(evidence, method.purpose(), context);
            case MCMC ->
                new Chains<>(
                                evidence,
                                augmented ? Sampler.augmentation() : Sampler.collapsed(),
                                analysis.run().chains(),
                                context)
                        .run();
            case SUBSAMPLE, AUTO -> result.orElseThrow().fit();
        };
        double seconds = stopwatch.seconds();
        List<Finding> findings = Stream.of(
                        findings(model),
                        PriorCheck.check(
                                method, !analysis.specification().priors().isEmpty(), model.parameters(), fit),
                        fit.findings())
                .flatMap(List::stream)
                .toList();
        return new Outcome(
                model.family().name(),
                method,
                model.parameters(),
                model.realParameters(),
                fit,
                new Outcome.Extras(result, Optional.empty(), List.of()),
                findings,
                data.census().animals(),
                seconds);
    }

    private Method method(Model model) {
        if (analysis.run().method() != Method.AUTO) {
            return analysis.run().method();
        }
        MethodChoice choice = MethodChoice.of(
                data.census().rows(),
                model.parameters().free().length,
                data.census().whole(),
                analysis.run().augmented());
        progress.note("Using method = " + choice.method().word() + ", because " + choice.reason() + ".");
        return choice.method();
    }

    /** Subsampling and augmentation deal in single animals. */
    private void requireAnimals(Method method, boolean augmented) {
        Census census = data.census();
        if ((method == Method.SUBSAMPLE || augmented) && !census.whole()) {
            throw new InputException(data.schema().source() + " line " + census.fractionalLine()
                    + ": the count is not a whole number, which"
                    + " subsampling and augmentation need. Use method = mcmc with the collapsed sampler, or ml.");
        }
        if (method == Method.MCMC && augmented && census.animals() > SubsampleSettings.MOST_ANIMALS) {
            throw new InputException("augmentation is limited to " + Words.count(SubsampleSettings.MOST_ANIMALS)
                    + " animals. Use the collapsed" + " sampler, or method = subsample.");
        }
    }

    private List<Finding> findings(Model model) {
        List<Finding> findings = new ArrayList<>(Spellings.check(model.realParameters()));
        Census census = data.census();
        List<String> empty = IntStream.range(1, census.caught().length)
                .filter(t -> census.caught()[t] == 0 && census.unsurveyed()[t] < census.animals())
                .mapToObj(data.schema().occasions().labels()::get)
                .toList();
        if (!empty.isEmpty() && model.family().predictorNames().contains("p")) {
            findings.add(Finding.warning(
                    "No animal was caught at occasion " + Words.list(empty) + ". If there was no survey, list it under"
                            + " data.unsurveyed; otherwise it counts as a survey that found nothing, and lowers p."));
        }
        if (model.family().width() == 1 && census.paired() && census.rows() >= 8) {
            findings.add(Finding.warning(
                    "Every history reads as pairs of caught alive and found dead. If that is what they are, these estimates mean nothing:"
                            + " set model = recovery or live-dead."));
        }
        data.schema().unread().stream()
                .filter(name -> name.matches("(?i)n|count|counts|freqs|frequency"))
                .forEach(name -> findings.add(Finding.warning("The column " + Words.quote(name)
                        + " was not used. If it counts the animals with each history, rename it freq.")));
        for (Design design : model.designs()) {
            if (design.settings().isEmpty() && !design.columns().isEmpty()) {
                findings.add(Finding.note(
                        "estimates.csv leaves out " + design.predictor().name() + ", which has more than "
                                + Words.count(Design.MOST_SETTINGS) + " combinations of levels."));
            }
        }
        return findings;
    }
}
