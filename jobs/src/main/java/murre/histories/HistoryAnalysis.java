package murre.histories;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import murre.camera.CameraHistories;
import murre.cluster.Cluster;
import murre.data.InputException;
import murre.description.ModelDescription;
import murre.fit.Analysis;
import murre.fit.Job;
import murre.fit.Simulation;
import murre.histories.read.DataSet;
import murre.histories.read.GroupSplitter;
import murre.histories.read.RawHistories;
import murre.histories.settings.DataSettings;
import murre.histories.settings.HistorySettings;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.inference.assess.CrossValidation;
import murre.model.Model;
import murre.settings.RunSettings;
import murre.source.Input;
import murre.source.open.Sources;

/** An analysis of histories, by any family. */
public record HistoryAnalysis(HistorySettings settings) implements Analysis {
    private static final int MOST_DRAWS = 4000;
    /** Each of very many rows moves the posterior so little that fewer draws serve to cross-validate. */
    private static final int FEWEST_DRAWS = 400;

    private static final double ROWS_TIMES_DRAWS = 2e8;

    @Override
    public RunSettings run() {
        return settings.run();
    }

    @Override
    public ModelDescription model() {
        return settings.family().description();
    }

    private Input open(Sources sources) {
        DataSettings data = settings.data();
        return data.cameras().isEmpty()
                ? sources.open(data.location())
                : new CameraHistories(
                        data.cameras().get(), covariates(), data.levels().getOrDefault("session", List.of()));
    }

    @Override
    public Job read(Sources sources, Progress progress) {
        return read(open(sources), sources.cluster(), progress);
    }

    @Override
    public Job read(Input table, Cluster cluster, Progress progress) {
        DataSet data = DataSet.read(table, settings, cluster, progress::note);
        new DataReview(settings.family(), data).description().forEach(progress::note);
        return new HistoryJob(settings, data, progress);
    }

    @Override
    public Simulation simulation(Consumer<String> notes) {
        return new HistorySimulation(settings, notes);
    }

    @Override
    public DataCheck check(Sources sources, Consumer<String> notes) {
        return Inspection.of(open(sources), settings, sources.cluster(), notes);
    }

    @Override
    public List<Finding> convert(Sources sources, Path file, Consumer<String> notes) throws IOException {
        return Conversion.write(RawHistories.read(open(sources), settings, notes), settings.data(), file, notes);
    }

    @Override
    public Groups groups(Sources sources, String column) {
        return GroupSplitter.split(open(sources), settings, column);
    }

    @Override
    public Set<String> covariates() {
        return settings.covariates();
    }

    @Override
    public CrossValidation crossValidate(StoredFit fit, Set<String> allCovariates, Sources sources) {
        Cluster cluster = sources.cluster();
        DataSet data = readAgain(fit, sources);
        if (!covariates().equals(allCovariates)) {
            data = DataSet.read(open(sources), settings.alsoReading(allCovariates), cluster, note -> {});
        }
        if (data.blocks().count() > 1 && cluster.needsStart(data.blocks())) {
            cluster.context();
        }
        Model model = Model.of(settings.specification(), data.schema(), data.blocks());
        int draws = (int) Math.max(
                FEWEST_DRAWS,
                Math.min(MOST_DRAWS, ROWS_TIMES_DRAWS / (double) data.summary().rows()));
        return CrossValidation.of(model, data.blocks(), fit.draws(model.parameters(), draws));
    }

    private DataSet readAgain(StoredFit fit, Sources sources) {
        String remedy =
                " Leave-one-out reads the data of " + fit.name() + " again. If they are elsewhere now, give --data.";
        DataSet data;
        try {
            data = DataSet.read(open(sources), settings, sources.cluster(), note -> {});
        } catch (InputException e) {
            throw new InputException(e.getMessage() + remedy);
        }
        if (!fit.wasFittedTo(data.identity(settings.specification()))) {
            throw new InputException(data.schema().source() + " has changed since the fit." + remedy);
        }
        return data;
    }
}
