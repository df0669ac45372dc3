package murre.scr.closed;

import murre.scr.CentreMoments;

/** Where the animals are: the posterior mean density, and each detected animal's activity centre. */
public final class DensitySurface {
    private final SpatialModel model;
    private final double draws;
    private final double[] density;
    private final CentreMoments moments;

    DensitySurface(SpatialModel model, int draws) {
        this.model = model;
        this.draws = draws;
        density = new double[model.data().habitat().cells().length];
        moments = CentreMoments.empty(model.seen.length);
    }

    void addDensity(int position, double value) {
        density[position] += value / draws / model.data().sessions().size();
    }

    /** Adds one draw's posterior probabilities of an animal's centre at some places. */
    void addCentre(int animal, CandidateCentres places, double[] probabilities) {
        SpatialModel.Seen seen = model.seen[animal];
        for (int i = 0; i < places.count; i++) {
            moments.add(animal, probabilities[i] / draws, places.x[i] - seen.x(), places.y[i] - seen.y());
        }
    }

    public SpatialData data() {
        return model.data();
    }

    /** Animals per km², detected and undetected, in a habitat cell; the mean over the sessions. */
    public double density(int position) {
        // Interpolation can dip just below zero beside a steep peak.
        return Math.max(0, density[position]);
    }

    public CentreMoments.Centre centre(int animal) {
        return moments.summary(animal, model.seen[animal].x(), model.seen[animal].y(), 1);
    }
}
