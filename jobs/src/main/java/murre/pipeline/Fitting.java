package murre.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.analysis.Analysis;
import murre.analysis.Method;
import murre.cluster.Cluster;
import murre.data.InputException;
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
import murre.parameter.ParameterSpace;

/** Fits an analysis to its data by the method that it asks for. */
public final class Fitting {
    private final Analysis analysis;
    private final DataSet data;
    private final Progress progress;

    /** Prepares a fit. */
    public Fitting(Analysis analysis, DataSet data, Progress progress) {
        this.analysis = analysis;
        this.data = data;
        this.progress = progress;
    }

    /** Runs it. Every mistake in the analysis is found before Spark is started. */
    public Outcome run(Cluster cluster) {
        long began = System.nanoTime();
        Model model = Model.of(analysis.specification(), data.schema(), data.blocks());
        Evidence<BlockLikelihood> evidence = Evidence.of(model, data.blocks());
        evidence.requirePossible();
        Method method = method(model);
        Context context = new Context(analysis.seed(), analysis.targetEss(), progress);
        boolean augmented = method == Method.MCMC
                ? analysis.augmented()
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
            long starting = System.nanoTime();
            progress.stage("Starting Spark");
            cluster.context();
            began += System.nanoTime() - starting;
        }
        Optional<Subsampling.Result> result = subsampling.map(Subsampling::run);
        Fit fit = switch (method) {
            case ML -> Maximisation.fit(evidence, ParameterSpace.Purpose.LIKELIHOOD, context);
            case MAP -> Maximisation.fit(evidence, ParameterSpace.Purpose.MODE, context);
            case MCMC ->
                new Chains<>(
                                evidence,
                                augmented ? Sampler.augmentation() : Sampler.collapsed(),
                                analysis.chains(),
                                context)
                        .run();
            case SUBSAMPLE, AUTO -> result.orElseThrow().fit();
        };
        double seconds = (System.nanoTime() - began) / 1e9;
        List<Finding> findings =
                Stream.concat(findings(model).stream(), fit.findings().stream()).toList();
        return new Outcome(
                model.family().name(),
                method,
                model.parameters(),
                model.realParameters(),
                fit,
                result,
                findings,
                data.census().animals(),
                seconds);
    }

    private Method method(Model model) {
        if (analysis.method() != Method.AUTO) {
            return analysis.method();
        }
        MethodChoice choice = MethodChoice.of(
                data.census().rows(),
                model.parameters().free().length,
                data.census().whole(),
                analysis.augmented());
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
        List<Finding> findings = new ArrayList<>();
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
