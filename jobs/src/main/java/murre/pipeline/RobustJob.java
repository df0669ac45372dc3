package murre.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import murre.analysis.Method;
import murre.analysis.RobustAnalysis;
import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.data.Words;
import murre.inference.Finding;
import murre.inference.Journal;
import murre.inference.Progress;
import murre.inference.assess.SpatialFeatures;
import murre.inference.optimise.Identification;
import murre.inference.robust.RobustFitting;
import murre.input.Fingerprint;
import murre.model.scr.Session;
import murre.model.scr.robust.PowerKernel;
import murre.model.scr.robust.RobustData;
import murre.model.scr.robust.RobustModel;

/** Fits open robust-design spatial capture-recapture. */
final class RobustJob implements Job {
    private final RobustAnalysis analysis;
    private final RobustData data;
    private final Progress progress;
    private final String description;

    RobustJob(RobustAnalysis analysis, RobustData data, Progress progress) {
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
        return Fingerprint.of(data);
    }

    @Override
    public String observations() {
        return Fingerprint.observations(data);
    }

    @Override
    public Outcome run(Cluster cluster, Journal journal) {
        Stopwatch stopwatch = new Stopwatch();
        RobustModel model = new RobustModel(analysis.specification(), data);
        RobustFitting.requireFeasible(model);
        if (analysis.run().method() == Method.AUTO) {
            progress.note("Using method = mcmc, because it is the one method for this model.");
        }
        Blocks<RobustModel> blocks = cluster.distribute(List.of(model));
        stopwatch.start(cluster, blocks, progress);
        RobustFitting.Result result = RobustFitting.sample(
                model,
                blocks,
                analysis.run().chains(),
                analysis.trapping().buffer(),
                analysis.run().context(progress, journal));
        List<Finding> findings = Stream.of(
                        Spellings.check(model.reporting().realParameters()),
                        Spellings.check("session", data.sessions().stream().map(Session::label)),
                        Spellings.check("id", data.animals().stream().map(RobustData.Marked::id)),
                        Identification.ofDesign(model.parameters()),
                        PriorCheck.check(Method.MCMC, true, model.parameters(), result.fit()),
                        result.fit().findings())
                .flatMap(List::stream)
                .distinct()
                .toList();
        return new Outcome(
                RobustAnalysis.MODEL,
                Method.MCMC,
                model.parameters(),
                model.reporting(),
                result.fit(),
                new Outcome.Extras(
                        Optional.empty(),
                        Optional.empty(),
                        List.of(Listing.paths(result.stops())),
                        List.of(),
                        () -> Appraisal.spatial(
                                description,
                                Appraisal.checks(
                                        result.fit(),
                                        findings,
                                        progress,
                                        draws -> SpatialFeatures.check(
                                                model, draws, analysis.run().seed())),
                                Appraisal.Ground.of(
                                        data.detectors(), analysis.trapping(), PowerKernel::at, result.stops()))),
                findings,
                data.animals().size(),
                stopwatch.seconds());
    }
}
