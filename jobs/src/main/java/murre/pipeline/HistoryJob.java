package murre.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import murre.analysis.HistoryAnalysis;
import murre.analysis.Method;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.History;
import murre.data.InputException;
import murre.data.Units;
import murre.data.Words;
import murre.formula.Design;
import murre.inference.Context;
import murre.inference.Evidence;
import murre.inference.Finding;
import murre.inference.Fit;
import murre.inference.Journal;
import murre.inference.Progress;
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
import murre.input.Census;
import murre.input.DataSet;
import murre.input.Ledger;
import murre.model.Family;
import murre.model.Model;
import murre.model.SiteFamily;
import murre.model.score.BlockLikelihood;
import murre.text.Digest;

/** Fits capture histories by the method that the analysis asks for. */
final class HistoryJob implements Job {
    private final HistoryAnalysis analysis;
    private final DataSet data;
    private final Progress progress;
    private final DataReview review;

    HistoryJob(HistoryAnalysis analysis, DataSet data, Progress progress) {
        this.analysis = analysis;
        this.data = data;
        this.progress = progress;
        review = new DataReview(analysis.specification().family(), data);
        review.description().forEach(progress::note);
    }

    @Override
    public String fingerprint() {
        return data.census().fingerprint();
    }

    @Override
    public String digest() {
        return data.digest();
    }

    /** Models that condition on different things have different observations, even in one file. */
    @Override
    public String observations() {
        Family family = analysis.specification().family();
        return Digest.of(data.census().histories() + " " + family.width() + " " + family.needsTheUnseen() + " "
                + family.recaptures());
    }

    @Override
    public Optional<Ledger> ledger() {
        return Optional.of(data.ledger());
    }

    @Override
    public Outcome run(Cluster cluster, Journal journal) {
        Stopwatch stopwatch = new Stopwatch();
        if (data.blocks().count() > 1) {
            progress.stage("Building the model");
        }
        Model model = Model.of(analysis.specification(), data.schema(), data.blocks());
        requirePossible(model.family(), data);
        Method method = method(model);
        Blocks<Units> blocks = method == Method.SUBSAMPLE ? cluster.onSpark(data.blocks()) : data.blocks();
        Evidence<BlockLikelihood> evidence = Evidence.of(model, blocks).keeping(journal);
        evidence.requirePossible();
        return fit(model, evidence, method, cluster, stopwatch);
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

    private Outcome fit(
            Model model, Evidence<BlockLikelihood> evidence, Method method, Cluster cluster, Stopwatch stopwatch) {
        Context context = analysis.run().context(progress, evidence.journal());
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
            stopwatch.start(cluster, evidence.blocks(), progress);
        }
        Optional<Subsampling.Result> result = subsampling.map(Subsampling::run);
        Fit fit = switch (method) {
            case ML, MAP ->
                Maximisation.fit(evidence, method.purpose(), model.reporting().quantities(), context);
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
        Optional<SiteResults> sites = model.family() instanceof SiteFamily family
                ? Optional.of(new SiteResults(
                        family,
                        data.schema().occasions(),
                        SiteEstimates.of(family, model, evidence, fit, context.seed())))
                : Optional.empty();
        List<Finding> findings = Stream.of(
                        findings(model),
                        PriorCheck.check(
                                method, !analysis.specification().priors().isEmpty(), model.parameters(), fit),
                        fit.findings(),
                        fit.draws()
                                .map(draws -> MaximumCheck.findings(evidence, draws, context))
                                .orElse(List.of()),
                        sites.map(own -> own.estimates().findings()).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
        return new Outcome(
                model.family().name(),
                method,
                model.parameters(),
                model.reporting(),
                fit,
                new Outcome.Extras(
                        result,
                        Optional.empty(),
                        Stream.concat(
                                        sites.map(SiteResults::listing).stream(),
                                        Listing.rejected(data.ledger()).stream())
                                .toList(),
                        sites.map(SiteResults::totals).orElse(List.of()),
                        () -> appraise(model, fit, findings)),
                findings,
                data.census().animals(),
                seconds);
    }

    private Appraisal appraise(Model model, Fit fit, List<Finding> findings) {
        List<PredictiveCheck> checks = Appraisal.checks(
                fit,
                findings,
                progress,
                draws -> HistoryChecks.of(
                        model,
                        data.blocks(),
                        data.census().informative(),
                        draws,
                        analysis.run().seed()));
        boolean reproduces = !checks.isEmpty() && checks.stream().noneMatch(PredictiveCheck::failed);
        return new Appraisal(
                review.description(),
                FitTests.of(model.family(), data).map(tests -> tests.beside(model, reproduces)),
                checks,
                Optional.of(model),
                Optional.empty());
    }

    private Method method(Model model) {
        if (analysis.run().method() != Method.AUTO) {
            return analysis.run().method();
        }
        MethodChoice choice = MethodChoice.of(
                data.census().rows(),
                model.parameters().free().length,
                model.heterogeneity().continuous(),
                data.census().whole(),
                analysis.run().augmented());
        progress.note("Using method = " + choice.method().word() + ", because " + choice.reason() + ".");
        return choice.method();
    }

    /** Subsampling and augmentation deal in single animals. */
    private void requireAnimals(Method method, boolean augmented) {
        Census census = data.census();
        if ((method == Method.SUBSAMPLE || augmented) && !census.whole()) {
            throw new InputException(data.schema().origin().at(census.fractionalLine())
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
        findings.addAll(review.findings());
        findings.addAll(Identification.ofDesign(model.parameters()));
        for (Design design : model.designs()) {
            if (design.legend().settings().isEmpty() && !design.columns().isEmpty()) {
                findings.add(Finding.note(
                        "estimates.csv leaves out " + design.predictor().name() + ", which has more than "
                                + Words.count(Design.MOST_SETTINGS) + " combinations of levels."));
            }
        }
        return findings;
    }
}
