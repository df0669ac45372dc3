package murre.histories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.History;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.data.Units;
import murre.data.Words;
import murre.family.Family;
import murre.family.HistoryFields;
import murre.family.Population;
import murre.fit.Job;
import murre.fit.SimulatedCovariates;
import murre.fit.Simulation;
import murre.histories.read.DataSet;
import murre.histories.rows.CovariateColumns;
import murre.histories.rows.Timeline;
import murre.histories.settings.HistorySettings;
import murre.inference.DerivedEstimate;
import murre.inference.Progress;
import murre.inference.assess.SpanSurvival;
import murre.math.Doubles;
import murre.math.Indices;
import murre.math.RandomStream;
import murre.model.Model;
import murre.model.Simulator;
import murre.model.UnknownFactor;
import murre.settings.SimulationSettings;
import murre.table.ColumnType;
import murre.table.ReadingLog;

/** Simulates capture histories, a row for each animal. */
public final class HistorySimulation implements Simulation {
    private static final int MOST_ANIMALS = 20_000_000;

    private final HistorySettings analysis;
    private final SimulationSettings settings;
    private final boolean marked;

    /** Whether the animals are all those present, of which only the caught ones are written. */
    private final boolean population;

    /** After a run: the size of each of the population's totals. */
    private final Map<String, Double> totals = new HashMap<>();

    private final SimulatedCovariates covariates;
    private final List<String> names;

    /** In a community, each site has a row for each of these; else there are none. */
    private final List<String> species;

    private final List<Units> blocks = new ArrayList<>();
    private final int[] positions;
    private final Simulator simulator;

    public HistorySimulation(HistorySettings analysis, Consumer<String> notes) {
        this.analysis = analysis;
        settings = analysis.simulation();
        marked = analysis.family().units().marked();
        population = analysis.family().population().isPresent();
        if (settings.occasions() == 0 || settings.marked().length == 0) {
            throw new InputException("to simulate, the analysis needs simulate { "
                    + (population
                            ? "occasions = 6, population = 500"
                            : marked ? "occasions = 11, marked = 100" : "sites = 200, visits = 4")
                    + ", values { ... } }.");
        }
        if (analysis.data().effort().isPresent()) {
            throw new InputException(
                    "a simulation cannot use data.effort, since it runs every site on every occasion. Take that key out.");
        }
        covariates = new SimulatedCovariates(settings, analysis.data().levels());
        names = covariates.names();
        species = settings.factors().getOrDefault(analysis.data().species(), List.of());
        if (species.isEmpty() && !analysis.data().species().isEmpty()) {
            throw new InputException("with data.species, simulate.covariates needs the levels of "
                    + analysis.data().species() + ", such as \"levels(30)\".");
        }
        Occasions occasions = Timeline.of(settings.occasions(), List.of(), analysis, new ReadingLog(notes));
        boolean[] surveyed = Timeline.surveyed(occasions, analysis.data());
        CovariateColumns selection = CovariateColumns.of(names, analysis.covariates(), occasions);
        positions = selection.positions();
        mark(surveyed);
        Set<String> numeric = new HashSet<>();
        selection.covariates().forEach((name, columns) -> {
            if (covariates.isNumeric(
                    names.get(positions[Arrays.stream(columns).max().orElseThrow()]))) {
                numeric.add(name);
            }
        });
        Schema schema =
                selection.schema(Origin.of("simulate.covariates"), occasions, numeric::contains, analysis.data());
        Model model = Model.of(
                analysis.specification(),
                schema,
                Blocks.local(blocks.stream().map(this::needed).toList()));
        double[] values = Simulation.values(model.parameters().withFixed(settings.values()), analysis.run());
        simulator = new Simulator(model, values, surveyed);
        if (population
                && model.designs().stream().anyMatch(design -> design.sources().cohort())) {
            throw new InputException(
                    "a population cannot be simulated with age or cohort, which count from a first capture that may never come.");
        }
    }

    /** Makes the animals, each marked and so far never seen again. */
    private void mark(boolean[] surveyed) {
        Family family = analysis.family();
        int intervals = family.cohorts(surveyed.length);
        double[] stated = settings.marked();
        double[] cohorts = stated.length > 1 || population
                ? stated
                : Doubles.tabulate(intervals, t -> surveyed[t] || intervals == 1 ? stated[0] : 0);
        double total = Arrays.stream(cohorts).sum();
        if (cohorts.length > (population ? intervals : surveyed.length)
                || total < 1
                || total * Math.max(1, species.size()) > MOST_ANIMALS) {
            throw new InputException((population
                            ? "simulate.population should have one number"
                                    + (intervals > 1 ? ", or one for each session" : "")
                            : "simulate.marked should have one number, or one for each occasion")
                    + ", for 1 to " + Words.count(MOST_ANIMALS) + " animals in all.");
        }
        for (int first = 0; first < cohorts.length; first++) {
            if (!surveyed[first] && cohorts[first] > 0 && marked && !population) {
                throw new InputException("simulate.marked has animals at occasion " + (first + 1)
                        + ", which data.unsurveyed says has no survey.");
            }

            for (int done = 0; done < cohorts[first]; done += Units.ROWS_PER_BLOCK) {
                blocks.add(cohort(first, surveyed, (int) Math.min(Units.ROWS_PER_BLOCK, cohorts[first] - done)));
            }
        }
    }

    private Units cohort(int first, boolean[] surveyed, int size) {
        Map<History, History> distinct = new HashMap<>();
        RandomStream random = RandomStream.of(analysis.run().seed(), "covariates", blocks.size());
        List<Column> columns = covariates.draw(size, random);

        History[] histories = new History[size];
        Arrays.setAll(
                histories,
                i -> distinct.computeIfAbsent(
                        analysis.family().firstEncounter(first, surveyed, i), history -> history));
        Units units = new Units(histories, Doubles.tabulate(size, i -> 1), new long[size], columns);
        return species.isEmpty() ? units : bySpecies(units);
    }

    /** Each site once for each species. */
    private Units bySpecies(Units sites) {
        Units all = sites.select(IntStream.range(0, sites.size() * species.size())
                .map(row -> row / species.size())
                .toArray());
        List<Column> columns = new ArrayList<>(all.columns());
        String name = analysis.data().species();
        columns.set(
                names.indexOf(name),
                ColumnType.convert(
                        Indices.list(all.size(), row -> species.get(row % species.size()))
                                .toArray(String[]::new),
                        covariates.isNumeric(name)));
        return new Units(all.histories(), all.counts(), all.lines(), columns);
    }

    private Units needed(Units units) {
        List<Column> columns =
                Arrays.stream(positions).mapToObj(units.columns()::get).toList();
        return new Units(units.histories(), units.counts(), units.lines(), columns);
    }

    @Override
    public Map<String, Double> truth() {
        Map<String, Double> truth = new HashMap<>(totals);
        truth.putAll(Simulation.named(simulator.model().parameters(), simulator.values()));
        Model model = simulator.model();
        model.family()
                .survivalSpan()
                .ifPresent(span -> truth.putAll(SpanSurvival.of(span, model).at(simulator.values())));
        return truth;
    }

    @Override
    public Job job(String csv) {
        return new HistoryJob(analysis, DataSet.of("the simulated histories", csv, analysis), Progress.SILENT);
    }

    @Override
    public long run(Consumer<List<String>> out) {
        Family family = simulator.model().family();
        List<Population.Total> counted = family.population()
                .map(whole -> whole.totals(simulator.model().schema().occasions()))
                .orElse(List.of());
        double[] sizes = new double[counted.size()];
        Stream<String> own = marked
                ? Stream.concat(
                        Stream.of("id"), family.fields().map(HistoryFields::names).orElse(List.of("ch")).stream())
                : Stream.concat(
                        Stream.of("site"),
                        IntStream.rangeClosed(1, settings.occasions()).mapToObj(visit -> "y." + visit));
        out.accept(Stream.concat(own, names.stream()).toList());
        long count = 0;
        for (int block = 0; block < blocks.size(); block++) {
            RandomStream random = RandomStream.of(analysis.run().seed(), "histories", block);
            Units units = blocks.get(block);
            Units needed = needed(units);
            UnknownFactor factor = simulator.model().unknownFactor();
            double[] shares = new double[factor == null ? 0 : factor.levels().size()];
            List<Units> byLevel =
                    factor == null ? List.of() : Indices.list(shares.length, level -> factor.withLevel(needed, level));
            if (factor != null) {
                factor.shares(simulator.values(), shares);
            }
            for (int row = 0; row < units.size(); row++) {
                int level = factor == null ? -1 : random.pick(shares);
                Units animals = factor == null ? needed : byLevel.get(level);
                String code = population
                        ? simulator.member(animals, row, random, total -> sizes[total]++)
                        : simulator.history(animals, row, random);
                if (population && History.encounters(code) == 0) {
                    continue;
                }
                List<String> fields = new ArrayList<>(List.of("sim" + (1 + count++ / Math.max(1, species.size()))));
                fields.addAll(
                        marked
                                ? family.fields()
                                        .map(record -> record.fields(code))
                                        .orElse(List.of(code))
                                : code.chars().mapToObj(analysis.family()::cell).toList());
                for (int c = 0; c < names.size(); c++) {
                    Column column = units.columns().get(c);
                    boolean drawn = factor != null && c == positions[factor.column()] && column.value(row) != null;
                    fields.add(factor != null && drawn ? factor.label(level) : SimulatedCovariates.text(column, row));
                }
                out.accept(fields);
            }
        }
        for (int k = 0; k < sizes.length; k++) {
            totals.put(
                    DerivedEstimate.fullName(
                            counted.get(k).name(), counted.get(k).labels(), Map.of()),
                    sizes[k]);
        }
        return count;
    }
}
