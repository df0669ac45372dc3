package murre.scr.closed;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.model.Likelihood;
import murre.model.ParameterList;
import murre.model.Reporting;
import murre.parameter.Parameter;
import murre.parameter.Parameters;
import murre.scr.Animal;
import murre.scr.DetectionFunction;
import murre.scr.Habitat;
import murre.scr.Session;

/** Closed spatial capture-recapture, tied to a study: centres from a Poisson process, and detection by distance. */
public final class SpatialModel implements Likelihood {

    final DensityModel density;
    final DetectionModel detection;
    final DetectorConditions[] conditions;
    final Seen[] seen;
    final int classes;

    private final SpatialData data;
    private final Parameters parameters;
    private final Reporting reporting;
    private final CompressedHistory[][] unseen;
    private final int firstShare;
    private final int firstDerived;

    /**
     * A detected animal, ready to be scored.
     *
     * @param histories one for each class that it may be in
     * @param x the mean position of its captures
     * @param slack how much further than the detection radius from there its centre may lie
     */
    record Seen(int session, CompressedHistory[] histories, double x, double y, double slack, int captures)
            implements Serializable {}

    /** Ties a specification to a study, or throws {@link InputException}. */
    public SpatialModel(SpatialSpecification specification, SpatialData data) {
        this.data = data;
        ParameterList list = new ParameterList();
        density = DensityModel.of(specification, data, list);
        detection = new DetectionModel(specification, data, list);
        List<Map<String, String>> combinations = data.classes();
        classes = combinations.size();
        firstShare = list.size();
        for (Map<String, String> levels : combinations.subList(1, classes)) {
            String full = levels.entrySet().stream()
                    .map(level -> level.getKey() + "[" + level.getValue() + "]")
                    .collect(Collectors.joining(":"));
            list.addLogOdds(new Parameter.Name("share." + full, "share." + String.join(":", levels.keySet())));
        }
        firstDerived = list.size();
        reporting = list.reporting();
        for (Session session : data.sessions()) {
            for (String name : List.of("N", "N.expected")) {
                boolean single = data.sessions().size() == 1;
                list.addDerived(single ? new Parameter.Name(name, name) : Parameter.Name.of(name, session.label()));
            }
        }
        parameters = list.build().withPriors(specification.priors()).withFixed(specification.fixed());
        CompressedHistory.Builder builder = new CompressedHistory.Builder(detection, data);
        unseen = new CompressedHistory[data.sessions().size()][classes];
        for (int session = 0; session < unseen.length; session++) {
            for (int c = 0; c < classes; c++) {
                unseen[session][c] = builder.history(session, c, List.of(), false);
            }
        }
        seen = data.animals().stream()
                .map(animal -> seen(animal, combinations, builder))
                .toArray(Seen[]::new);
        conditions = builder.conditions().toArray(DetectorConditions[]::new);
    }

    private Seen seen(Animal animal, List<Map<String, String>> combinations, CompressedHistory.Builder builder) {
        Set<Map.Entry<String, String>> known = animal.traits().entrySet();
        CompressedHistory[] histories = IntStream.range(0, classes)
                .filter(c -> combinations.get(c).entrySet().containsAll(known))
                .mapToObj(c -> builder.history(animal.session(), c, animal.captures(), animal.died()))
                .toArray(CompressedHistory[]::new);
        double x = animal.centroid(data.detectors().x());
        double y = animal.centroid(data.detectors().y());
        // A product of half-normal kernels peaks at the mean position; the others may be flat between the captures.
        double spread = detection.function == DetectionFunction.HALF_NORMAL ? 0 : animal.spread(data.detectors());
        Habitat habitat = data.habitat();
        double gap = habitat.at(x, y) >= 0 ? 0 : habitat.distance(habitat.nearest(x, y), x, y);
        int captures = animal.captures().size();
        return new Seen(animal.session(), histories, x, y, spread + gap, captures);
    }

    /** A schema without covariates. It orders the levels of sessions, of the animals' factors and of any that the user declares. */
    static Schema schema(
            String source, int occasions, List<String> known, SpatialSpecification specification, SpatialData data) {
        Map<String, List<String>> levels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        levels.putAll(specification.levels());
        levels.putAll(data.traits());
        levels.put("session", Session.labels(data.sessions()));
        return new Schema(
                Origin.of(source), Occasions.numbered(occasions), Map.of(), known, levels, Schema.AgeAtMarking.ZERO);
    }

    @Override
    public SpatialLikelihood evaluator(int level) {
        return new SpatialLikelihood(this, new Mesh(data, Mesh.stride(data, level)));
    }

    public SpatialData data() {
        return data;
    }

    /** The parameters, with each session's N and N.expected among them as derived ones. */
    public Parameters parameters() {
        return parameters;
    }

    /** What is reported of its formulas. */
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

    /** The least σ of any regime, at given values. */
    public double leastSigma(double[] values) {
        return Doubles.min(Doubles.map(predictors(values), regime -> Elementary.exp(regime[DetectionModel.LOG_SIGMA])));
    }

    /** The greatest share, over the regimes, of an animal's detections that would fall beyond a distance. */
    public double shareBeyond(double distance, double[] values) {
        return Doubles.max(Doubles.map(predictors(values), regime -> {
            double sigmas = distance * Elementary.exp(-regime[DetectionModel.LOG_SIGMA]);
            return detection.function.shareBeyond(sigmas, Elementary.exp(regime[DetectionModel.LOG_SHAPE]));
        }));
    }

    double[][] predictors(double[] values) {
        double[][] predictors = detection.newRows();
        detection.evaluate(values, predictors);
        return predictors;
    }

    /** The greatest detection radius of any regime. */
    double radius(double[][] predictors) {
        double radius = 0;
        for (double[] regime : predictors) {
            radius = Math.max(radius, detection.radius(regime));
        }
        return radius;
    }

    /** Writes the share of each class in the population. */
    void shares(double[] values, double[] out) {
        double total = 0;
        for (int c = 0; c < classes; c++) {
            out[c] = c == 0 ? 1 : Elementary.exp(values[firstShare + c - 1]);
            total += out[c];
        }
        for (int c = 0; c < classes; c++) {
            out[c] /= total;
        }
    }

    /** Carries derivatives by the log of each share back to the parameters. */
    void addShareGradient(double[] shares, double[] byLogShare, double[] gradient) {
        double total = 0;
        for (double slope : byLogShare) {
            total += slope;
        }
        for (int c = 1; c < classes; c++) {
            gradient[firstShare + c - 1] += byLogShare[c] - shares[c] * total;
        }
    }

    /** The histories of an undetected animal, by class. */
    CompressedHistory[] unseen(int session) {
        return unseen[session];
    }
}
