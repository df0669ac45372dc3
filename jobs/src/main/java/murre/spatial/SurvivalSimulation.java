package murre.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Words;
import murre.fit.Job;
import murre.fit.SimulatedCovariates;
import murre.fit.Simulation;
import murre.inference.Progress;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.Session;
import murre.scr.survival.SpatialSurvivalModel;
import murre.scr.survival.SurvivalData;
import murre.scr.survival.SurvivalSimulator;
import murre.settings.SimulationSettings;
import murre.table.ReadingLog;

/** Simulates the captures of an open spatial study on the analysis's own detectors and habitat. */
public final class SurvivalSimulation implements Simulation {
    private final SurvivalAnalysis analysis;
    private final SurvivalReader reader;
    private final SpatialSurvivalModel model;
    private final double[] values;

    public SurvivalSimulation(SurvivalAnalysis analysis, Consumer<String> notes) {
        this.analysis = analysis;
        SimulationSettings settings = analysis.simulation();
        reader = new SurvivalReader(analysis, new ReadingLog(notes));
        if (settings.marked().length == 0) {
            throw new InputException(
                    "to simulate, the analysis needs simulate { sessions = 4, marked = 50, values { ... } }.");
        }
        List<Session> sessions = reader.sessions();
        if (settings.occasions() > 0 && settings.occasions() != sessions.size()) {
            throw new InputException("simulate.sessions is " + settings.occasions() + ", but the files name "
                    + sessions.size() + " sessions.");
        }
        double[] stated = settings.marked();
        double[] marked = stated.length > 1
                ? stated
                : DoubleStream.generate(() -> stated[0]).limit(sessions.size()).toArray();
        double total = Arrays.stream(marked).sum();
        if (marked.length > sessions.size() || total < 1 || total > SpatialSurvivalModel.MOST_CENTRES) {
            throw new InputException("simulate.marked should have one number, or one for each session, for 1 to "
                    + Words.count(SpatialSurvivalModel.MOST_CENTRES) + " animals in all.");
        }
        List<SurvivalData.Marked> animals = new ArrayList<>();
        for (int session = 0; session < marked.length; session++) {
            for (int i = 0; i < marked[session]; i++) {
                Animal first = new Animal(
                        "sim" + (animals.size() + 1), session, List.of(new Animal.Capture(0, 0, 1)), false, Map.of());
                animals.add(new SurvivalData.Marked(List.of(first), 0));
            }
        }
        SimulatedCovariates covariates =
                new SimulatedCovariates(settings, analysis.trapping().levels());
        RandomStream random = RandomStream.of(analysis.run().seed(), "covariates");
        Map<String, Column> traits = new TreeMap<>();
        covariates.names().forEach(name -> traits.put(name, covariates.draw(name, animals.size(), random)));
        model = new SpatialSurvivalModel(analysis.specification(), reader.design(sessions, animals, traits));
        values = Simulation.values(model.parameters().withFixed(settings.values()), analysis.run());
    }

    @Override
    public long run(Consumer<List<String>> out) {
        SurvivalData design = model.data();
        List<SurvivalData.Marked> animals = new SurvivalSimulator(model, values)
                .run(RandomStream.of(analysis.run().seed(), "histories"));
        out.accept(Stream.concat(Stream.of("session", "id", "occasion", "detector"), design.traits().keySet().stream())
                .toList());
        Set<Integer> empty =
                IntStream.range(0, design.sessions().size()).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (int i = 0; i < animals.size(); i++) {
            int row = i;
            List<String> traits = design.traits().values().stream()
                    .map(column -> SimulatedCovariates.text(column, row))
                    .toList();
            for (Animal caught : animals.get(i).catches()) {
                empty.remove(caught.session());
                SpatialSimulation.write(
                        design.sessions().get(caught.session()), caught, design.detectors(), traits, out);
            }
        }
        empty.forEach(session -> out.accept(SpatialSimulation.none(
                design.sessions().get(session), design.traits().size())));
        return animals.size();
    }

    @Override
    public Map<String, Double> truth() {
        return Simulation.named(model.parameters(), values);
    }

    @Override
    public Job job(String csv) {
        return new SurvivalJob(
                analysis, reader.read("the simulated captures", csv), new ReadingLog(note -> {}), Progress.SILENT);
    }
}
