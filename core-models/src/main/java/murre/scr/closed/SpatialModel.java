package murre.scr.closed;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.inference.IntegrationCheck;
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

/** Closed spatial capture-recapture, tied to a study: centres from a Poisson process, and detection by distance. */
public final class SpatialModel implements IntegratedModel {
    final DensityModel density;

    private final Survey survey;
    private final Parameters parameters;
    private final Reporting reporting;
    private final int firstDerived;

    /** Ties a specification to a study, or throws {@link InputException}. */
    public SpatialModel(SpatialSpecification specification, SpatialData data) {
        ParameterList list = new ParameterList();
        density = new DensityModel(specification, data, data.sessions().size(), list);
        survey = new Survey(specification, data, list);
        firstDerived = list.size();
        reporting = list.reporting();
        for (Session session : data.sessions()) {
            for (String name : List.of("N", "N.expected")) {
                boolean single = data.sessions().size() == 1;
                list.addDerived(single ? new Parameter.Name(name, name) : Parameter.Name.of(name, session.label()));
            }
        }
        parameters = list.build().withPriors(specification.priors()).withFixed(specification.fixed());
    }

    @Override
    public SpatialLikelihood evaluator(int level) {
        return new SpatialLikelihood(this, level);
    }

    @Override
    public Survey survey() {
        return survey;
    }

    /** The parameters, with each session's N and N.expected among them as derived ones. */
    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public Reporting reporting() {
        return reporting;
    }

    /** The number of the parameter that is a session's realised N. The next is its expected N. */
    public int abundance(int session) {
        return firstDerived + 2 * session;
    }

    void setAbundance(double[] values, int session, double realised, double expected) {
        values[abundance(session)] = realised;
        values[abundance(session) + 1] = expected;
    }

    /** One that was detected in two sessions counts twice. */
    @Override
    public int animals() {
        return data().animals().size();
    }

    @Override
    public Function<double[], DerivedMoments> moments(double[] near) {
        return evaluator(IntegrationCheck.FINEST)::moments;
    }

    @Override
    public DensitySurface surface(double[][] draws, int level) {
        return evaluator(level).surface(draws);
    }

    @Override
    public List<Animal> simulate(double[] values, int population, IntFunction<RandomStream> random) {
        SpatialSimulator simulator = new SpatialSimulator(this, values);
        return IntStream.range(0, data().sessions().size())
                .boxed()
                .flatMap(session -> simulator.session(session, population, random.apply(session)).stream())
                .toList();
    }
}
