package murre.scr;

/**
 * Weighted sums from which the posterior mean and covariance of each activity centre follow. Positions are distances e and n
 * east and north of a point near the centre, since squares of raw map coordinates would lose the spread.
 *
 * @param sums centre after centre: Σ w·e, Σ w·n, Σ w·e², Σ w·n², Σ w·e·n and Σ w. Checkpoints store this layout
 */
public record CentreMoments(double[] sums) {
    private static final int EACH = 6;

    public static CentreMoments empty(int centres) {
        return new CentreMoments(new double[EACH * centres]);
    }

    public void add(int centre, double weight, double east, double north) {
        int at = EACH * centre;
        sums[at] += weight * east;
        sums[at + 1] += weight * north;
        sums[at + 2] += weight * east * east;
        sums[at + 3] += weight * north * north;
        sums[at + 4] += weight * east * north;
        sums[at + 5] += weight;
    }

    public double weight(int centre) {
        return sums[EACH * centre + 5];
    }

    /** The mean and spread of a centre whose distances were taken from (x, y), with the sums divided by {@code weight}. */
    public Centre summary(int centre, double x, double y, double weight) {
        int at = EACH * centre;
        double east = sums[at] / weight;
        double north = sums[at + 1] / weight;
        double sdX = Math.sqrt(Math.max(0, sums[at + 2] / weight - east * east));
        double sdY = Math.sqrt(Math.max(0, sums[at + 3] / weight - north * north));
        double covariance = sums[at + 4] / weight - east * north;
        return new Centre(x + east, y + north, sdX, sdY, covariance / (sdX * sdY));
    }

    /** The posterior mean and spread of one activity centre. */
    public record Centre(double x, double y, double sdX, double sdY, double correlation) {}
}
