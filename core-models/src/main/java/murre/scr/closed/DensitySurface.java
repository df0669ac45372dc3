package murre.scr.closed;

/** Where the animals are: the posterior mean density, and each detected animal's activity centre. */
public final class DensitySurface {
    private final SpatialModel model;
    private final double draws;
    private final double[] density;
    private final double[][] moments;

    /** The posterior mean and spread of one activity centre. */
    public record Centre(double x, double y, double sdX, double sdY, double correlation) {
        /** From the means of e, n, e², n² and e·n, where e and n are the distances east and north of a point. */
        public static Centre of(double x, double y, double[] means) {
            double sdX = Math.sqrt(Math.max(0, means[2] - means[0] * means[0]));
            double sdY = Math.sqrt(Math.max(0, means[3] - means[1] * means[1]));
            return new Centre(x + means[0], y + means[1], sdX, sdY, (means[4] - means[0] * means[1]) / (sdX * sdY));
        }
    }

    DensitySurface(SpatialModel model, int draws) {
        this.model = model;
        this.draws = draws;
        density = new double[model.data().habitat().cells().length];
        moments = new double[model.seen().length][5];
    }

    void addDensity(int position, double value) {
        density[position] += value / draws / model.data().sessions().size();
    }

    /** Moments are taken about the mean capture, since squares of raw map coordinates would lose the spread. */
    void addCentre(int animal, CandidateCentres places, double[] probabilities) {
        double[] sums = moments[animal];
        for (int i = 0; i < places.count; i++) {
            double weight = probabilities[i] / draws;
            double east = places.x[i] - model.seen()[animal].x();
            double north = places.y[i] - model.seen()[animal].y();
            sums[0] += weight * east;
            sums[1] += weight * north;
            sums[2] += weight * east * east;
            sums[3] += weight * north * north;
            sums[4] += weight * east * north;
        }
    }

    /** The study. */
    public SpatialData data() {
        return model.data();
    }

    /** Animals per km², detected and undetected, in a habitat cell; the mean over the sessions. */
    public double density(int position) {
        // Interpolation can dip just below zero beside a steep peak.
        return Math.max(0, density[position]);
    }

    /** The centre of a detected animal. */
    public Centre centre(int animal) {
        return Centre.of(model.seen()[animal].x(), model.seen()[animal].y(), moments[animal]);
    }
}
