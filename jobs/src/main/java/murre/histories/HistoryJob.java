package murre.histories;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.History;
import murre.data.InputException;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.family.SiteFamily;
import murre.fit.FitResult;
import murre.fit.Job;
import murre.fit.ModelChecks;
import murre.fit.PriorCheck;
import murre.fit.ResultTable;
import murre.fit.Spellings;
import murre.fit.Stopwatch;
import murre.formula.Design;
import murre.histories.read.DataSet;
import murre.histories.read.DataSummary;
import murre.histories.settings.HistorySettings;
import murre.inference.Context;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.FullLikelihood;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.assess.HistoryChecks;
import murre.inference.assess.MaximumCheck;
import murre.inference.assess.PredictiveCheck;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.optimise.Identification;
import murre.inference.optimise.Maximisation;
import murre.inference.sites.SiteEstimates;
import murre.inference.subsample.SubsampleSettings;
import murre.inference.subsample.Subsampling;
import murre.likelihood.BlockLikelihood;
import murre.model.Model;
import murre.settings.Method;
import murre.source.Ledger;
import murre.text.Digest;

/** Fits capture histories by the method that the analysis asks for. */
public final class HistoryJob implements Job {
    private final HistorySettings analysis;
    private final DataSet data;
    private final Progress progress;
    private final DataReview review;

    public HistoryJob(HistorySettings analysis, DataSet data, Progress progress) {
        this.analysis = analysis;
        this.data = data;
        this.progress = progress;
        review = new DataReview(analysis.specification().family(), data);
        review.description().forEach(progress::note);
    }

    @Override
    public String fingerprint() {
        return data.summary().fingerprint();
    }

    @Override
    public String digest() {
        return data.digest();
    }

    /** Models that condition on different things have different observations, even in one file. */
    @Override
    public String observations() {
        Family family = analysis.specification().family();
        return Digest.of(data.summary().histories() + " " + family.width() + " " + family.needsAllMarked() + " "
                + family.recaptures());
    }

    @Override
    public Optional<Ledger> ledger() {
        return Optional.of(data.ledger());
    }

    @Override
    public FitResult run(Cluster cluster, StepCache cache) {
        Stopwatch stopwatch = new Stopwatch();
        if (data.blocks().count() > 1) {
            progress.stage("Building the model");
        }
        Model model = Model.of(analysis.specification(), data.schema(), data.blocks());
        requirePossible(model.family(), data);
        Method method = method(model);
        Blocks<Units> blocks = method == Method.SUBSAMPLE ? cluster.onSpark(data.blocks()) : data.blocks();
        FullLikelihood<BlockLikelihood> full = FullLikelihood.of(model, blocks).keeping(cache);
        full.requirePossible();
        return fit(model, full, method, cluster, stopwatch);
    }

    static void requirePossible(Family family, DataSet data) {
        data
                .blocks()
                .each(units -> {
                    Map<History, Optional<String>> causes = new HashMap<>();
                    TreeMap<Long, String> first = new TreeMap<>();
                    for (int row = 0; row < units.size(); row++) {
                        long line = units.lines()[row];
                        History history = units.histories()[row];
                        causes.computeIfAbsent(history, family::impossibility)
                                .ifPresent(cause -> first.put(
                                        line, Words.quote(history.code()) + " is impossible: " + cause + "."));
                    }
                    return new TreeMap<>(first.isEmpty() ? first : first.headMap(first.firstKey(), true));
                })
                .stream()
                .flatMap(found -> found.entrySet().stream())
                .min(Map.Entry.comparingByKey())
                .ifPresent(found -> {
                    throw new InputException(found.getValue())
                            .at(data.schema().origin().at(found.getKey()));
                });
    }

    private FitResult fit(
            Model model, FullLikelihood<BlockLikelihood> full, Method method, Cluster cluster, Stopwatch stopwatch) {
        Context context = analysis.run().context(progress, full.cache());
        boolean augmented = method == Method.MCMC
                ? analysis.run().augmented()
                : method == Method.SUBSAMPLE && analysis.subsample().augmented();
        if (augmented && !model.heterogeneity().continuous()) {
            progress.note("The model has no continuous individual effect to augment, so the collapsed sampler runs.");
            augmented = false;
        }
        requireAnimals(method, augmented);
        Optional<Subsampling> subsampling = method == Method.SUBSAMPLE
                ? Optional.of(new Subsampling(model, full, analysis.subsample(), context))
                : Optional.empty();
        if (method == Method.MCMC || method == Method.SUBSAMPLE) {
            stopwatch.start(cluster, full.blocks(), progress);
        }
        Optional<Subsampling.CorrectedFit> result = subsampling.map(Subsampling::run);
        Fit fit = switch (method) {
            case ML, MAP ->
                Maximisation.fit(full, method.purpose(), model.reporting().quantities(), context);
            case MCMC ->
                new Chains<>(
                                full,
                                augmented ? Sampler.augmentation() : Sampler.collapsed(),
                                analysis.run().chains(),
                                context)
                        .run();
            case SUBSAMPLE, AUTO -> result.orElseThrow().fit();
        };
        double seconds = stopwatch.seconds();
        Optional<SiteResults> sites = model.family() instanceof SiteFamily family
                ? Optional.of(new SiteResults(
                        family, data.schema().occasions(), SiteEstimates.of(family, model, full, fit, context.seed())))
                : Optional.empty();
        List<Finding> findings = Stream.of(
                        findings(model),
                        PriorCheck.check(
                                method, !analysis.specification().priors().isEmpty(), model.parameters(), fit),
                        fit.findings(),
                        fit.draws()
                                .map(draws -> MaximumCheck.findings(full, draws, context))
                                .orElse(List.of()),
                        sites.map(own -> own.estimates().findings()).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
        return new FitResult(
                model.family().name(),
                method,
                model.parameters(),
                model.reporting(),
                fit,
                new FitResult.Extras(
                        result,
                        Optional.empty(),
                        Stream.concat(
                                        sites.map(SiteResults::listing).stream(),
                                        ResultTable.rejected(data.ledger()).stream())
                                .toList(),
                        sites.map(SiteResults::totals).orElse(List.of()),
                        () -> appraise(model, fit, findings)),
                findings,
                data.summary().animals(),
                seconds);
    }

    private ModelChecks appraise(Model model, Fit fit, List<Finding> findings) {
        List<PredictiveCheck> checks = ModelChecks.checks(
                fit,
                findings,
                progress,
                draws -> HistoryChecks.of(
                        model,
                        data.blocks(),
                        data.summary().informative(),
                        draws,
                        analysis.run().seed()));
        boolean reproduces = !checks.isEmpty() && checks.stream().noneMatch(PredictiveCheck::failed);
        return new ModelChecks(
                review.description(),
                GoodnessOfFit.of(model.family(), data).map(tests -> tests.beside(model, reproduces)),
                checks,
                Optional.of(model),
                Optional.empty());
    }

    private Method method(Model model) {
        if (analysis.run().method() != Method.AUTO) {
            return analysis.run().method();
        }
        MethodChoice choice = MethodChoice.of(
                data.summary().rows(),
                model.parameters().free().length,
                model.heterogeneity().continuous(),
                data.summary().whole(),
                analysis.run().augmented());
        progress.note("Using method = " + choice.method().word() + ", because " + choice.reason() + ".");
        return choice.method();
    }

    /** Subsampling and augmentation deal in single animals. */
    private void requireAnimals(Method method, boolean augmented) {
        DataSummary summary = data.summary();
        if ((method == Method.SUBSAMPLE || augmented) && !summary.whole()) {
            throw new InputException(data.schema().origin().at(summary.fractionalLine())
                    + ": the count is not a whole number, which"
                    + " subsampling and augmentation need. Use method = mcmc with the collapsed sampler, or ml.");
        }
        if (method == Method.MCMC && augmented && summary.animals() > SubsampleSettings.MOST_ANIMALS) {
            throw new InputException("augmentation is limited to " + Words.count(SubsampleSettings.MOST_ANIMALS)
                    + " animals. Use the collapsed" + " sampler, or method = subsample.");
        }
    }

    private List<Finding> findings(Model model) {
        List<Finding> findings = new ArrayList<>(Spellings.check(model.realParameters()));
        findings.addAll(review.findings());
        findings.addAll(Identification.ofDesign(model.parameters()));
        for (Design design : model.designs()) {
            if (design.designLabels().settings().isEmpty() && !design.columns().isEmpty()) {
                findings.add(Finding.note(
                        "estimates.csv leaves out " + design.predictor().name() + ", which has more than "
                                + Words.count(Design.MOST_SETTINGS) + " combinations of levels."));
            }
        }
        return findings;
    }
}
