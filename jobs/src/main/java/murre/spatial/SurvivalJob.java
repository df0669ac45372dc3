package murre.spatial;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Words;
import murre.fit.FitResult;
import murre.fit.Job;
import murre.fit.ModelChecks;
import murre.fit.PriorCheck;
import murre.fit.ResultTable;
import murre.fit.Spellings;
import murre.fit.Stopwatch;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.inference.optimise.Identification;
import murre.scr.Session;
import murre.scr.inference.SpatialFeatures;
import murre.scr.inference.SurvivalFitting;
import murre.scr.survival.PowerKernel;
import murre.scr.survival.SpatialSurvivalModel;
import murre.scr.survival.SurvivalData;
import murre.settings.Method;

/** Fits open robust-design spatial capture-recapture. */
public final class SurvivalJob implements Job {
    private final SurvivalAnalysis analysis;
    private final SurvivalData data;
    private final Progress progress;
    private final String description;

    public SurvivalJob(SurvivalAnalysis analysis, SurvivalData data, Progress progress) {
        this.analysis = analysis;
        this.data = data;
        this.progress = progress;
        int captures = data.animals().stream()
                .flatMap(animal -> animal.catches().stream())
                .mapToInt(one -> one.captures().size())
                .sum();
        long deaths =
                data.animals().stream().filter(animal -> animal.last().died()).count();
        description = "Read " + Words.count(captures) + " captures of "
                + Words.count(data.animals().size()) + " animals at "
                + Words.count(data.detectors().count()) + " detectors"
                + (deaths > 0 ? "; " + deaths + " died in a trap" : "")
                + ". The sessions are "
                + Words.list(data.sessions().stream().map(Session::label).toList()) + ", with the intervals "
                + Words.list(
                        Arrays.stream(data.intervals()).mapToObj(Words::plain).toList()) + ".";
        progress.note(description);
    }

    @Override
    public String fingerprint() {
        return SpatialDigests.of(data);
    }

    @Override
    public String observations() {
        return SpatialDigests.observations(data);
    }

    @Override
    public FitResult run(Cluster cluster, StepCache cache) {
        Stopwatch stopwatch = new Stopwatch();
        SpatialSurvivalModel model = new SpatialSurvivalModel(analysis.specification(), data);
        SurvivalFitting.requireFeasible(model);
        if (analysis.run().method() == Method.AUTO) {
            progress.note("Using method = mcmc, because it is the one method for this model.");
        }
        Blocks<SpatialSurvivalModel> blocks = cluster.distribute(List.of(model));
        stopwatch.start(cluster, blocks, progress);
        SurvivalFitting.SurvivalFit result = SurvivalFitting.sample(
                model,
                blocks,
                analysis.run().chains(),
                analysis.trapping().buffer(),
                analysis.run().context(progress, cache));
        List<Finding> findings = Stream.of(
                        Spellings.check(model.reporting().realParameters()),
                        Spellings.check("session", data.sessions().stream().map(Session::label)),
                        Spellings.check("id", data.animals().stream().map(SurvivalData.Marked::id)),
                        Identification.ofDesign(model.parameters()),
                        PriorCheck.check(Method.MCMC, true, model.parameters(), result.fit()),
                        result.fit().findings())
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new FitResult(
                SurvivalAnalysis.MODEL,
                Method.MCMC,
                model.parameters(),
                model.reporting(),
                result.fit(),
                new FitResult.Extras(
                        Optional.empty(),
                        Optional.empty(),
                        List.of(ResultTable.paths(result.stops())),
                        List.of(),
                        () -> ModelChecks.spatial(
                                description,
                                ModelChecks.checks(
                                        result.fit(),
                                        findings,
                                        progress,
                                        draws -> SpatialFeatures.check(
                                                model, draws, analysis.run().seed())),
                                ModelChecks.Ground.of(
                                        data.detectors(), analysis.trapping(), PowerKernel::at, result.stops()))),
                findings,
                data.animals().size(),
                stopwatch.seconds());
    }
}
