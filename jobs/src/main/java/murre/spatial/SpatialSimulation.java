package murre.spatial;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.fit.Job;
import murre.fit.Simulation;
import murre.inference.Progress;
import murre.math.RandomStream;
import murre.output.Csv;
import murre.scr.Animal;
import murre.scr.Detectors;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.mesh.IntegratedModel;
import murre.table.ReadingLog;

/** Simulates the captures of a spatial study on the analysis's own detectors and habitat. */
public final class SpatialSimulation implements Simulation {
    private final SpatialAnalysis analysis;
    private final SpatialReader reader;
    private final IntegratedModel model;
    private final double[] values;

    public SpatialSimulation(SpatialAnalysis analysis, Consumer<String> notes) {
        this.analysis = analysis;
        reader = new SpatialReader(analysis, new ReadingLog(notes));
        SpatialData design = reader.design();
        model = analysis.model(design, reader.intervals(design));
        Map<String, LocatedText> stated = new TreeMap<>(analysis.scenario().values());
        if (analysis.scenario().population() >= 0) {
            if (!analysis.specification().density().names().isEmpty()
                    || stated.keySet().stream().anyMatch(key -> key.contains("density"))) {
                throw new InputException(
                        "simulate.population sets the density, so it needs density = \"~ 1\" and no value for density.");
            }
            if (!design.oneHabitat()) {
                throw new InputException(
                        "simulate.population needs one habitat for all sessions. Give density a value instead.");
            }
            double density = analysis.scenario().population() / design.area(0);
            stated.put("density", LocatedText.of(Words.plain(density)));
        }
        values = Simulation.values(model.parameters().withFixed(stated), analysis.run());
    }

    @Override
    public long run(Consumer<List<String>> out) {
        SpatialData design = model.data();
        List<Animal> all = model.simulate(
                values,
                analysis.scenario().population(),
                session -> RandomStream.of(analysis.run().seed(), "session", session));
        Set<String> factors = design.traits().factors().keySet();
        out.accept(Stream.concat(Stream.of("session", "id", "occasion", "detector"), factors.stream())
                .toList());
        for (int number = 0; number < design.sessions().size(); number++) {
            Session session = design.sessions().get(number);
            int own = number;
            List<Animal> animals =
                    all.stream().filter(animal -> animal.session() == own).toList();
            if (animals.isEmpty()) {
                out.accept(none(session, factors.size()));
            }
            animals.forEach(animal ->
                    write(session, animal, design.detectors(), animal.traits().values(), out));
        }
        return analysis.dynamics().isPresent()
                ? all.stream().map(Animal::id).distinct().count()
                : all.size();
    }

    @Override
    public Map<String, Double> truth() {
        return Simulation.named(model.parameters(), values);
    }

    @Override
    public Job job(String csv) {
        return reader.job("the simulated captures", csv, new ReadingLog(note -> {}), Progress.SILENT);
    }

    /** The row that marks a session without captures. */
    static List<String> none(Session session, int traits) {
        return Stream.concat(
                        Stream.of(session.label(), "NONE", Integer.toString(session.occasions())),
                        Stream.generate(() -> "NA").limit(1L + traits))
                .toList();
    }

    /** Passes on a row for each detection of an animal. */
    static void write(
            Session session,
            Animal animal,
            Detectors detectors,
            Collection<String> traits,
            Consumer<List<String>> out) {
        for (Animal.Capture capture : animal.captures()) {
            String occasion = Integer.toString(capture.occasion() + 1);
            String detector = detectors.names().get(capture.detector());
            List<String> row = Csv.join(Stream.of(session.label(), animal.id(), occasion, detector), traits.stream());
            Collections.nCopies(capture.count(), row).forEach(out);
        }
    }
}
