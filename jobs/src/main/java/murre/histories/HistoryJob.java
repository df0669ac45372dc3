package murre.histories;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.History;
import murre.data.InputException;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.fit.DataIdentity;
import murre.fit.FitResult;
import murre.fit.Job;
import murre.fit.PriorCheck;
import murre.fit.Stopwatch;
import murre.fit.Supplement;
import murre.formula.design.Design;
import murre.formula.syntax.Formula;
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
import murre.inference.assess.PossibleValues;
import murre.inference.assess.PredictiveCheck;
import murre.inference.assess.SiteEstimates;
import murre.inference.assess.SpanSurvival;
import murre.inference.mcmc.Chains;
import murre.inference.mcmc.Sampler;
import murre.inference.optimise.Identification;
import murre.inference.optimise.Maximisation;
import murre.inference.subsample.SubsampleSettings;
import murre.inference.subsample.Subsampling;
import murre.likelihood.BlockLikelihood;
import murre.model.Model;
import murre.settings.Method;

/** Fits capture histories by the method that the analysis asks for. */
record HistoryJob(HistorySettings analysis, DataSet data, Progress progress) implements Job {
    /** A second copy of so many rows is small beside their layout. */
    private static final int MOST_FETCHED_ROWS = 5_000_000;

    /** Up to these numbers of distinct rows, the scalar kernels were measured to finish a fit first. */
    private static final int FEW_TO_SAMPLE = 1000;

    private static final int FEW_TO_MAXIMISE = 100_000;

    @Override
    public boolean brief() {
        Collection<Formula> formulas = analysis.specification().formulas().values();
        Method method = analysis.run().method();
        boolean plainMaximum = Set.of(Method.ML, Method.MAP).contains(method)
                && formulas.stream().noneMatch(Formula::individual);
        return method != Method.SUBSAMPLE
                && !analysis.run().augmented()
                && formulas.stream().allMatch(formula -> formula.random().isEmpty())
                && data.summary().rows() <= (plainMaximum ? FEW_TO_MAXIMISE : FEW_TO_SAMPLE);
    }

    @Override
    public DataIdentity identity() {
        return data.identity(analysis.specification());
    }

    @Override
    public FitResult fit(Cluster cluster, StepCache cache, boolean supplemented) {
        Stopwatch stopwatch = new Stopwatch();
        if (data.blocks().count() > 1) {
            progress.stage("Building the model");
        }
        Blocks<Units> rows = marginal() && data.summary().rows() <= MOST_FETCHED_ROWS
                ? cluster.offSpark(data.blocks())
                : data.blocks();
        Model model = Model.of(analysis.specification(), data.schema(), rows);
        requirePossible(model.family(), data);
        Optional<SpanSurvival> span = model.family().survivalSpan().map(own -> SpanSurvival.of(own, model));
        Method method = method(model);
        Blocks<Units> blocks = method == Method.SUBSAMPLE ? cluster.onSpark(rows) : rows;
        FullLikelihood<BlockLikelihood> full = FullLikelihood.of(model, blocks).withCache(cache);
        full.requirePossible();
        Optional<Subsampling.CorrectedFit> subsampling = Optional.empty();
        Context context = analysis.run().context(progress, cache);
        boolean augmented = augmented(model, method);
        Fit fitted;
        if (method == Method.SUBSAMPLE) {
            Subsampling pipeline = new Subsampling(model, full, analysis.subsample(), context);
            stopwatch.start(cluster, full.blocks(), progress);
            subsampling = Optional.of(pipeline.run());
            fitted = subsampling.get().fit();
        } else if (method == Method.MCMC) {
            stopwatch.start(cluster, full.blocks(), progress);
            Sampler.Factory<BlockLikelihood> sampler = augmented ? Sampler.augmentation() : Sampler.collapsed();
            fitted = new Chains<>(full, sampler, analysis.run().chains(), context).run();
        } else {
            fitted = Maximisation.fit(full, method.purpose(), model.reporting().quantities(), context);
        }
        double seconds = stopwatch.seconds();
        PossibleValues possible = PossibleValues.of(model, blocks, fitted, context);
        Fit fit = possible.fit();
        MaximumCheck maximum =
                fit.draws().map(draws -> MaximumCheck.of(full, draws, context)).orElse(MaximumCheck.NONE);
        double before = stopwatch.seconds();
        DerivedResults totals = DerivedResults.totals(analysis, model, blocks, full, fit, maximum, progress);
        seconds += stopwatch.seconds() - before;
        Optional<SiteResults> sites = sites(model, full, fit);
        List<Finding> findings = findings(model);
        findings.addAll(
                PriorCheck.check(method, !analysis.specification().priors().isEmpty(), model.parameters(), fit));
        Stream.of(possible.findings(), totals.findings(), fit.findings(), maximum.findings())
                .forEach(findings::addAll);
        sites.ifPresent(own -> findings.addAll(own.estimates().findings()));

        FitResult result = new FitResult(
                model.family().description(),
                method,
                model.parameters(),
                model.reporting(),
                fit,
                findings,
                data.summary().animals(),
                seconds,
                span.map(own -> own.estimates(fit)).orElse(totals.estimates()),
                Supplement.NONE);
        return supplemented ? result.with(supplement(model, full, result, subsampling, sites)) : result;
    }

    private Optional<SiteResults> sites(Model model, FullLikelihood<BlockLikelihood> full, Fit fit) {
        List<String> seasons =
                data.schema().occasions().labels().stream().distinct().toList();
        return model.family()
                .hiddenNumber()
                .map(hidden -> new SiteResults(
                        hidden,
                        seasons,
                        SiteEstimates.of(
                                hidden,
                                model,
                                full,
                                fit,
                                species(),
                                analysis.run().seed())));
    }

    /** Whether a marginal likelihood will be maximised, which takes a thousand short passes over the data. */
    private boolean marginal() {
        return Set.of(Method.ML, Method.MAP).contains(analysis.run().method())
                && analysis.specification().formulas().values().stream()
                        .anyMatch(formula -> !formula.random().isEmpty());
    }

    /** Refuses the first history in the file that no values of the parameters could give. */
    static void requirePossible(Family family, DataSet data) {
        TreeMap<Long, String> causes = new TreeMap<>();
        data.blocks().each(units -> firstImpossible(family, units)).forEach(causes::putAll);
        if (!causes.isEmpty()) {
            throw new InputException(causes.firstEntry().getValue())
                    .at(data.schema().origin().at(causes.firstKey()));
        }
    }

    /** The line of a block's first impossible history with the cause, or nothing. */
    private static Map<Long, String> firstImpossible(Family family, Units units) {
        Map<History, Optional<String>> causes = new HashMap<>();
        Map<Long, String> first = Map.of();
        long earliest = Long.MAX_VALUE;
        for (int row = 0; row < units.size(); row++) {
            History history = units.histories()[row];
            Optional<String> cause = causes.computeIfAbsent(history, family::impossibility);
            if (cause.isPresent() && units.lines()[row] < earliest) {
                earliest = units.lines()[row];
                first = Map.of(earliest, Words.quote(history.code()) + " is impossible: " + cause.get() + ".");
            }
        }
        return first;
    }

    private boolean augmented(Model model, Method method) {
        boolean augmented = method == Method.MCMC
                ? analysis.run().augmented()
                : method == Method.SUBSAMPLE && analysis.subsample().augmented();
        if (augmented && !model.heterogeneity().continuous()) {
            progress.note("The model has no continuous individual effect to augment, so the collapsed sampler runs.");
            augmented = false;
        }
        requireAnimals(method, augmented);
        return augmented;
    }

    private Supplement supplement(
            Model model,
            FullLikelihood<BlockLikelihood> full,
            FitResult result,
            Optional<Subsampling.CorrectedFit> subsampling,
            Optional<SiteResults> sites) {
        Family family = model.family();
        List<PredictiveCheck> checks = data.releases()
                ? List.of()
                : result.predictiveChecks(
                        progress,
                        draws -> HistoryChecks.of(
                                model,
                                data.blocks(),
                                data.summary().informative(),
                                draws,
                                analysis.run().seed()));
        boolean reproduces = !checks.isEmpty() && checks.stream().noneMatch(PredictiveCheck::failed);
        Optional<GoodnessOfFit> tests = GoodnessOfFit.of(family, data).map(own -> own.beside(model, reproduces));
        Map<String, Consumer<Writer>> files = new TreeMap<>();
        sites.ifPresent(own -> {
            files.put(SiteResults.FILE, own.table());
            if (species() >= 0 && own.hidden().binary()) {
                files.put(
                        Richness.FILE,
                        Richness.table(
                                full,
                                result.fit(),
                                own.seasons()
                                        .subList(0, own.estimates().totals().size()),
                                analysis.run().seed()));
            }
        });
        return new Supplement(
                sites.map(SiteResults::totals).orElse(List.of()),
                Optional.of(model.heterogeneity()),
                subsampling,
                checks,
                files,
                new HistorySections(
                        new DataReview(family, data).description(),
                        family.units(),
                        data.schema().occasions(),
                        tests,
                        DerivedResults.methods(family, result)));
    }

    /** The column of the species, or −1. */
    private int species() {
        Schema.Covariate species =
                data.schema().covariates().get(analysis.data().species());
        return species == null ? -1 : species.column(0);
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
        List<Finding> findings = new ArrayList<>(new DataReview(model.family(), data).findings());
        findings.addAll(Identification.ofDesign(model.parameters()));
        findings.addAll(UnknownLevels.findings(model, data.blocks()));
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
