package murre.scr.mesh;

import java.util.Arrays;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Elementary;
import murre.scr.SpatialData;
import murre.scr.detection.CompressedHistory;
import murre.scr.detection.DetectionModel;
import murre.scr.detection.DetectorConditions;
import murre.scr.detection.Hazard;
import murre.scr.detection.HistoryProbability;
import murre.scr.detection.Survey;

/** The probabilities of histories at the nodes of each session's mesh, and their gradient. It owns buffers. */
public final class MeshDetection {
    private static final long MOST_NODE_VALUES = 40_000_000;

    private final Survey survey;
    private final Mesh[] meshes;
    private final HazardSurface[] surfaces;
    private final Hazard hazard;
    private final HistoryProbability probability;
    private final double[][] predictors;
    private final double[][] byRegime;

    /** At a level of accuracy, as in {@link murre.model.Likelihood#evaluator}. */
    public MeshDetection(Survey survey, int level) {
        this.survey = survey;
        SpatialData data = survey.data();
        meshes = new Mesh[data.sessions().size()];
        for (int session = 0; session < meshes.length; session++) {
            int first = data.firstWithHabitat(session);
            meshes[session] =
                    first < session ? meshes[first] : new Mesh(data, session, Mesh.stride(data, session, level));
        }
        DetectorConditions[] conditions = survey.conditions();
        if (Arrays.stream(conditions)
                        .mapToLong(condition -> meshes[condition.place()].areas.length)
                        .sum()
                > MOST_NODE_VALUES) {
            throw new InputException(
                    "the habitat grid times the " + conditions.length + " distinct occasions and classes has more than "
                            + Words.count(MOST_NODE_VALUES) + " values, which is the limit. Raise scr.cell-size, "
                            + (data.traits().conditional()
                                    ? "round " + Words.list(data.traits().numeric()) + ", "
                                    : "") + "or simplify the formulas.");
        }
        surfaces = Arrays.stream(conditions)
                .map(condition -> new HazardSurface(condition, data.detectors(), meshes[condition.place()]))
                .toArray(HazardSurface[]::new);
        hazard = new Hazard(survey.detection());
        probability = new HistoryProbability(survey);
        predictors = survey.detection().newRows();
        byRegime = survey.detection().newRows();
    }

    public Mesh mesh(int session) {
        return meshes[session];
    }

    /** A new set of places on a session's mesh, as yet empty. */
    public MeshCentres places(int session) {
        return new MeshCentres(meshes[session], surfaces);
    }

    /** All the places of a session's mesh. */
    public MeshCentres everywhere(int session) {
        return places(session).around(0, 0, Double.POSITIVE_INFINITY);
    }

    /** Moves to some values of the parameters, and returns the detection radius, which is NaN where they are out of range. */
    public double moveTo(double[] values, boolean withSlopes) {
        DetectionModel detection = survey.detection();
        detection.evaluate(values, predictors);
        double radius = detection.radius(predictors);
        for (double[] row : byRegime) {
            Arrays.fill(row, 0);
        }
        for (int k = 0; k < surfaces.length && !Double.isNaN(radius); k++) {
            surfaces[k].evaluate(detection, predictors, hazard, withSlopes);
        }
        return radius;
    }

    /** The greatest σ of any regime, at the present values. */
    public double greatestSigma() {
        double greatest = Double.NEGATIVE_INFINITY;
        for (double[] regime : predictors) {
            greatest = Math.max(greatest, regime[DetectionModel.LOG_SIGMA]);
        }
        return Elementary.exp(greatest);
    }

    /** Writes the log probability of a history at each place. */
    public void logProbability(CompressedHistory history, MeshCentres places, double[] out) {
        probability.logProbability(history, places, predictors, out);
    }

    /** Takes in the derivative of Σ weight × a history's log probability. */
    public void addSlopes(CompressedHistory history, MeshCentres places, double[] weights) {
        probability.addSlopes(history, places, predictors, weights, byRegime);
    }

    /** Carries all the derivatives that were taken in back to the parameters. */
    public void addGradient(double[] gradient) {
        for (HazardSurface surface : surfaces) {
            surface.addSlopes(survey.detection(), predictors, hazard, byRegime);
        }
        survey.detection().addGradient(byRegime, gradient);
    }
}
