package murre.scr.survival;

import java.util.Arrays;
import murre.math.Elementary;
import murre.scr.Animal;
import murre.scr.Detectors;
import murre.scr.detection.PowerKernel;
import murre.scr.survival.SpatialSurvivalModel.Track;

/**
 * Each session's log probability at fixed parameters, interpolated from a table that is filled as it is read. A centre's
 * table covers the plane: an offset d from its middle lies at d / (|d| + reach), so the nodes are closest where the
 * animal was caught. It only proposes paths, so its errors cost time and not accuracy.
 */
final class TabulatedScore implements SessionProbability.Score {
    /** The nodes along a side, unless all tables together would then hold more than {@link #MOST_NODES}. */
    private static final int SIDE = 24;

    private static final double MOST_NODES = 3e7;

    /** A table's reach, in mean distances of a capture, and in mean moves for a session without one. Rules of thumb. */
    private static final double CAPTURES_REACHED = 1.5;

    private static final double MOVES_REACHED = 2;

    /** The log of a chance of one in a hundred. */
    private static final double UNLIKELY = -4.6;

    private final SessionHistory[] histories;
    private final SessionProbability probability;
    private final Rates rates;
    private final int side;
    private final double half;
    private final double[] middleX;
    private final double[] middleY;
    private final double[] reach;

    /** Table after table, row after row. NaN where not yet needed. */
    private final float[] nodes;

    TabulatedScore(SpatialSurvivalModel model, SessionProbability probability, double[] values) {
        this.probability = probability;
        histories = model.histories;
        rates = new Rates(model);
        rates.evaluate(values);
        side = Math.min(SIDE, (int) Math.sqrt(MOST_NODES / histories.length));
        half = (side - 1) / 2.0;
        middleX = new double[histories.length];
        middleY = new double[histories.length];
        reach = new double[histories.length];
        nodes = new float[histories.length * side * side];
        Arrays.fill(nodes, Float.NaN);
        for (Track track : model.tracks) {
            place(model, track, model.data().animals().get(track.animal()));
        }
    }

    private void place(SpatialSurvivalModel model, Track track, SurvivalData.Marked animal) {
        Detectors detectors = model.data().detectors();
        for (Animal caught : animal.catches()) {
            int centre = track.from() + caught.session() - animal.first();
            Arrays.fill(middleX, centre, track.end(), caught.centroid(detectors.x()));
            Arrays.fill(middleY, centre, track.end(), caught.centroid(detectors.y()));
        }
        for (int c = track.from(); c < track.end(); c++) {
            int shape = histories[c].spells()[0].shape();
            double kappa = rates.kappa[shape];
            reach[c] = CAPTURES_REACHED
                    * rates.sigma[shape]
                    * Elementary.exp(PowerKernel.logMoment(1, kappa) - PowerKernel.logMoment(0, kappa));
            if (histories[c].captures() == 0 && model.dispersal != Dispersal.NONE) {
                reach[c] += MOVES_REACHED * rates.distance[model.design().arrivals()[c]];
            }
        }
    }

    /**
     * Whether an animal was missed between two captures, though that was unlikely had it stayed. The odds that it left
     * change so much with the parameters that no one table proposes well for it.
     */
    boolean missedAgainstTheOdds(Track track) {
        double sum = 0;
        for (int c = track.from(); c < track.seen(); c++) {
            sum = histories[c].captures() > 0 ? 0 : sum + at(c, middleX[c], middleY[c]);
            if (sum < UNLIKELY) {
                return true;
            }
        }
        return false;
    }

    @Override
    public double at(int centre, double x, double y) {
        double across = position(x - middleX[centre], reach[centre]);
        double up = position(y - middleY[centre], reach[centre]);
        int column = (int) across;
        int row = (int) up;
        int at = (centre * side + row) * side + column;
        double value = interpolate(at, across - column, up - row);
        if (Double.isNaN(value)) {
            fill(centre, column, row);
            return interpolate(at, across - column, up - row);
        }
        return value;
    }

    /** From 0 to just short of the last node. */
    private double position(double offset, double scale) {
        return half + (half - 1e-6) * offset / (Math.abs(offset) + scale);
    }

    private double interpolate(int at, double across, double up) {
        double below = nodes[at] + across * (nodes[at + 1] - nodes[at]);
        double above = nodes[at + side] + across * (nodes[at + side + 1] - nodes[at + side]);
        return below + up * (above - below);
    }

    private void fill(int centre, int column, int row) {
        for (int j = row; j <= row + 1; j++) {
            for (int i = column; i <= column + 1; i++) {
                int at = (centre * side + j) * side + i;
                if (Float.isNaN(nodes[at])) {
                    double x = middleX[centre] + reach[centre] * offset(i);
                    double y = middleY[centre] + reach[centre] * offset(j);
                    nodes[at] = (float) Math.max(-1e30, probability.at(histories[centre], x, y, rates, null));
                }
            }
        }
    }

    /** A node's distance from the middle, in reaches. The outermost would be at infinity, and are half a step inside. */
    private double offset(int node) {
        double position = (Math.max(0.5, Math.min(side - 1.5, node)) - half) / half;
        return position / (1 - Math.abs(position));
    }
}
