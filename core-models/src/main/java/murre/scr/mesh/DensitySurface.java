package murre.scr.mesh;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import murre.math.Doubles;
import murre.math.Indices;
import murre.scr.CentreMoments;
import murre.scr.SpatialData;
import murre.scr.detection.CandidateCentres;
import murre.scr.detection.Survey;

/** Where the animals are: the posterior mean density in each session, and each detected animal's activity centre. */
public final class DensitySurface {
    private final Survey survey;
    private final double draws;
    private final double[][] density;
    private final CentreMoments moments;

    /** An empty surface, to which so many draws will be added. */
    public DensitySurface(Survey survey, int draws) {
        this.survey = survey;
        this.draws = draws;
        density = Doubles.rows(
                data().sessions().size(),
                session -> new double[data().habitat(session).cells().length]);
        moments = CentreMoments.empty(survey.seen().size());
    }

    /** Adds one draw's density in a session: what some values at the nodes give in each habitat cell, times a factor. */
    public void addDensity(int session, Mesh mesh, double[] atNodes, IntToDoubleFunction factor) {
        double[] cover = data().habitat(session).cover();
        for (int position = 0; position < cover.length; position++) {
            density[session][position] +=
                    mesh.interpolate(position, atNodes) * cover[position] * factor.applyAsDouble(position) / draws;
        }
    }

    /** Adds one draw's posterior probabilities of an animal's centre at some places. */
    public void addCentre(int animal, CandidateCentres places, double[] probabilities) {
        Survey.Seen seen = survey.seen().get(animal);
        for (int i = 0; i < places.count; i++) {
            moments.add(animal, probabilities[i] / draws, places.x[i] - seen.x(), places.y[i] - seen.y());
        }
    }

    public SpatialData data() {
        return survey.data();
    }

    /** Animals per km², detected and undetected, in each cell of a session's habitat. */
    public DensityMap map(int session) {
        // Interpolation can dip just below zero beside a steep peak.
        return new DensityMap(
                data().habitat(session).raster(),
                data().habitat(session).cells(),
                Doubles.map(density[session], value -> Math.max(0, value)));
    }

    /** The mean of the sessions' maps, if one raster can hold them. */
    public Optional<DensityMap> mean() {
        return DensityMap.mean(Indices.list(density.length, this::map));
    }

    public CentreMoments.Centre centre(int animal) {
        Survey.Seen seen = survey.seen().get(animal);
        return moments.summary(animal, seen.x(), seen.y(), 1);
    }
}
