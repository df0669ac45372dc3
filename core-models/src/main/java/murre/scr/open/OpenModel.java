package murre.scr.open;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.math.RandomStream;
import murre.model.ParameterList;
import murre.model.Reporting;
import murre.parameter.Parameter;
import murre.parameter.Parameters;
import murre.scr.Animal;
import murre.scr.DensityModel;
import murre.scr.DerivedMoments;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.detection.Survey;
import murre.scr.mesh.DensitySurface;
import murre.scr.mesh.IntegratedModel;
import murre.scr.mesh.Mesh;
import murre.scr.mesh.Movement;

/**
 * Spatial capture-recapture with survival, recruitment and movement (Efford and Schofield 2020), tied to a study. The
 * animals of the first session, and the recruits of each later one, are Poisson processes over one habitat.
 */
public final class OpenModel implements IntegratedModel {
    /** A search starts from a mean distance of which no move that was seen is more than this many. */
    private static final double LONGEST_MOVE = 8;

    final DensityModel density;
    final Demography demography;
    final List<Track> tracks;

    /** Whether the captures of an animal in a session multiply to one normal curve about their mean, and leave its hazards unchanged. */
    final boolean normalCaptures;

    private final Survey survey;
    private final Parameters parameters;
    private final Reporting reporting;
    private final int firstDerived;

    /**
     * Ties a specification to a study, or throws {@link InputException}.
     *
     * @param data with the sessions in order of time, and an animal's traits the same in all
     * @param intervals the time from each session to the next
     */
    public OpenModel(OpenSpecification specification, SpatialData data, double[] intervals) {
        SpatialSpecification shared = specification.shared();
        if (data.traits().conditional()) {
            throw new InputException(Words.list(data.traits().numeric())
                    + " is numeric, but under model = scr-open an animal's covariates must be factors, since the undetected animals need them too. Group the values into classes, or write factor("
                    + data.traits().numeric().get(0) + ").");
        }
        for (String name : shared.density().names()) {
            if (name.equals("session") || data.occasionCovariates().containsKey(name)) {
                throw shared.density()
                        .mistake(
                                "under model = scr-open, density is that of the first session, and survival and recruitment give the others. Put "
                                        + name + " in the formula for phi, f or lambda.");
            }
        }
        ParameterList list = new ParameterList();
        density = new DensityModel(shared, data, 1, list);
        survey = new Survey(shared, data, list);
        tracks = Track.of(data.animals());
        normalCaptures = shared.function().halfNormal()
                && Collections.disjoint(shared.detectionVariables(), List.of("b", "bk"))
                && shared.formula("sigma").names().stream()
                        .allMatch(name -> name.equalsIgnoreCase("session")
                                || data.traits().levels().containsKey(name));
        DoubleSummaryStatistics moves = tracks.stream()
                .flatMapToDouble(track -> Animal.moves(track.among(data.animals()), data.detectors()))
                .summaryStatistics();
        double pilot = Math.max(data.pilotSigma(), Math.max(moves.getAverage(), moves.getMax() / LONGEST_MOVE));
        demography = new Demography(specification, survey, intervals, pilot, list);
        firstDerived = list.size();
        reporting = list.reporting();
        List<String> labels = Session.labels(data.sessions());
        for (String name : List.of("N", "N.expected", "D", "recruits", "growth")) {
            labels.subList(name.matches("recruits|growth") ? 1 : 0, labels.size())
                    .forEach(label -> list.addDerived(
                            labels.size() == 1 ? new Parameter.Name(name, name) : Parameter.Name.of(name, label)));
        }
        parameters = list.build().withPriors(shared.priors()).withFixed(shared.fixed());
    }

    @Override
    public OpenLikelihood evaluator(int level) {
        return new OpenLikelihood(this, level);
    }

    @Override
    public boolean costly() {
        return true;
    }

    @Override
    public double work() {
        return (double) sessions() * data().habitat(0).cells().length
                + 500.0 * data().animals().size();
    }

    @Override
    public Survey survey() {
        return survey;
    }

    int sessions() {
        return data().sessions().size();
    }

    /** The number of animals that were detected in any session. */
    @Override
    public int animals() {
        return tracks.size();
    }

    /** The parameters. The derived ones are each session's N, N.expected and D, and from the second on its recruits and growth. */
    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public Reporting reporting() {
        return reporting;
    }

    /** The number of the parameter that is a session's realised N. */
    public int abundance(int session) {
        return firstDerived + session;
    }

    /** Fills in all the derived parameters but N. */
    void setExpected(double[] values) {
        Turnover turnover = turnover(values);
        double first = density.evaluate(0, values, density.newRow());
        double area = data().area(0);
        int count = sessions();
        for (int t = 0; t < count; t++) {
            double size = Turnover.total(turnover.size, t);
            values[firstDerived + count + t] = first * size;
            values[firstDerived + 2 * count + t] = first * size / area;
            if (t > 0) {
                values[firstDerived + 3 * count + t - 1] = first * Turnover.total(turnover.recruits, t);
                values[firstDerived + 4 * count + t - 2] = size / Turnover.total(turnover.size, t - 1);
            }
        }
    }

    Turnover turnover(double[] values) {
        Turnover turnover = new Turnover(this);
        turnover.evaluate(values);
        return turnover;
    }

    /** The first session after which growth is below survival at some values, which no population can have. */
    public Optional<String> impossibleAfter(double[] values) {
        int interval = turnover(values).impossibleInterval();
        return interval < 0
                ? Optional.empty()
                : Optional.of(data().sessions().get(interval).label());
    }

    /** The greatest sd of a step along one axis, at some values. */
    public double greatestStep(double[] values) {
        return Doubles.max(turnover(values).distance) / Movement.MEAN_PER_SD;
    }

    @Override
    public Function<double[], DerivedMoments> moments(double[] near) {
        return new RealisedAbundance(this, RealisedAbundance.level(this, near) + RealisedAbundance.AHEAD)::moments;
    }

    /** Where density has covariates, the animals at a node are not in proportion to its area, so every cell is a node. */
    @Override
    public DensitySurface surface(double[][] draws, int level) {
        return evaluator(density.areas(0).length > 1 ? Mesh.EVERY_CELL : level).surface(draws);
    }

    @Override
    public List<Animal> simulate(double[] values, int population, IntFunction<RandomStream> random) {
        return new OpenSimulator(this, values).run(population, random.apply(0));
    }
}
