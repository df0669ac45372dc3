package murre.scr.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import murre.math.Doubles;
import murre.math.Kernels;
import murre.scr.Detectors;
import murre.scr.detection.DetectionModel;
import murre.scr.detection.DetectorConditions;
import murre.scr.detection.Hazard;

/**
 * The total hazard at every node of a mesh, under one set of detector conditions. Each detector adds a <em>stamp</em>: the
 * square array of its hazards at the nodes around it. Detectors with the same regime and the same position within their mesh
 * cell share a stamp, so on a regular array of detectors the exponentials are taken a few times and all the rest is
 * addition.
 */
final class HazardSurface {
    /** Positions within a mesh cell that agree to this many parts count as the same. */
    private static final double PARTS = 0x1p24;

    /** The total hazard, by node. */
    final double[] totals;

    private final Mesh mesh;
    private final Group[] groups;
    private double[] slopes = new double[0];
    private double[] gathered = slopes;
    private int left;
    private int bottom;
    private int width;
    private int height;

    /** What detectors must share to share a stamp: a regime, and a position within their mesh cell. */
    private record Key(int regime, double east, double north) {}

    /** Detectors that share a stamp, each by the node to its south-west. */
    private record Group(
            int regime,
            double east,
            double north,
            int[] columns,
            int[] rows,
            double[] effort,
            IntSummaryStatistics columnRange,
            IntSummaryStatistics rowRange) {}

    HazardSurface(DetectorConditions condition, Detectors detectors, Mesh mesh) {
        this.mesh = mesh;
        totals = new double[mesh.areas.length];
        double[] x = inMeshUnits(detectors.x(), mesh.west);
        double[] y = inMeshUnits(detectors.y(), mesh.south);
        Map<Key, List<Integer>> members = new LinkedHashMap<>();
        for (int j = 0; j < x.length; j++) {
            if (condition.effort()[j] > 0) {
                Key key = new Key(condition.regimes()[j], x[j] - Math.floor(x[j]), y[j] - Math.floor(y[j]));
                members.computeIfAbsent(key, unseen -> new ArrayList<>()).add(j);
            }
        }
        List<Group> found = new ArrayList<>();
        members.forEach((key, own) -> {
            int[] columns = own.stream().mapToInt(j -> (int) Math.floor(x[j])).toArray();
            int[] rows = own.stream().mapToInt(j -> (int) Math.floor(y[j])).toArray();
            double[] effort =
                    own.stream().mapToDouble(j -> condition.effort()[j]).toArray();
            IntSummaryStatistics columnRange = Arrays.stream(columns).summaryStatistics();
            IntSummaryStatistics rowRange = Arrays.stream(rows).summaryStatistics();
            found.add(new Group(key.regime, key.east, key.north, columns, rows, effort, columnRange, rowRange));
        });
        groups = found.toArray(Group[]::new);
    }

    private double[] inMeshUnits(double[] coordinates, double origin) {
        return Doubles.map(coordinates, value -> Math.rint((value - origin) / mesh.spacing * PARTS) / PARTS);
    }

    void evaluate(DetectionModel detection, double[][] predictors, Hazard hazard, boolean withSlopes) {
        Arrays.fill(totals, 0);
        if (withSlopes) {
            slopes = slopes.length > 0 ? slopes : new double[totals.length];
            Arrays.fill(slopes, 0);
        }
        for (Group group : groups) {
            transfer(group, stamp(group, detection, predictors[group.regime], hazard, false), true);
        }
    }

    /** The derivative by each total, for the caller to add to. */
    double[] slopes() {
        return slopes;
    }

    /** Carries the derivatives by the totals back to the regimes' predictors. */
    void addSlopes(DetectionModel detection, double[][] predictors, Hazard hazard, double[][] byRegime) {
        for (Group group : groups) {
            stamp(group, detection, predictors[group.regime], hazard, true);
            gathered = gathered.length >= width * height ? gathered : new double[2 * width * height];
            Arrays.fill(gathered, 0, width * height, 0);
            transfer(group, gathered, false);
            hazard.addSlopes(gathered, 1, width * height, byRegime[group.regime]);
        }
    }

    /** Sizes the stamp to the regime's radius, but no larger than any member can use, and fills it. */
    private double[] stamp(
            Group group, DetectionModel detection, double[] predictors, Hazard hazard, boolean withSlopes) {
        double reach = Math.min(1e8, detection.radius(predictors) / mesh.spacing);
        left = Math.max((int) Math.ceil(group.east - reach), -group.columnRange.getMax());
        bottom = Math.max((int) Math.ceil(group.north - reach), -group.rowRange.getMax());
        // A whole number of vectors wide, since the extra columns cost less than a scalar remainder.
        width = (Math.max(0, Math.min((int) (group.east + reach) + 1, mesh.columns - group.columnRange.getMin()) - left)
                        + 7)
                & -8;
        height = Math.max(0, Math.min((int) (group.north + reach) + 1, mesh.rows - group.rowRange.getMin()) - bottom);
        double[] squares = hazard.squaredDistances(width * height);
        for (int row = 0; row < height; row++) {
            double north = (bottom + row - group.north) * mesh.spacing;
            for (int column = 0; column < width; column++) {
                double east = (left + column - group.east) * mesh.spacing;
                squares[row * width + column] = east * east + north * north;
            }
        }
        return hazard.evaluate(predictors, width * height, withSlopes);
    }

    /** Adds the stamp to the totals around each member, or the slopes around each member to the stamp. */
    private void transfer(Group group, double[] stamp, boolean onto) {
        for (int member = 0; member < group.effort.length; member++) {
            int west = group.columns[member] + left;
            int south = group.rows[member] + bottom;
            int skipped = Math.max(0, -west);
            int length = Math.min(width, mesh.columns - west) - skipped;
            int below = Math.max(0, -south);
            int rows = length > 0 ? Math.min(height, mesh.rows - south) - below : 0;
            int node = (south + below) * mesh.columns + west + skipped;
            int at = below * width + skipped;
            if (rows > 0 && onto) {
                Kernels.BEST.addScaled(
                        group.effort[member], stamp, at, width, totals, node, mesh.columns, rows, length);
            } else if (rows > 0) {
                Kernels.BEST.addScaled(
                        group.effort[member], slopes, node, mesh.columns, stamp, at, width, rows, length);
            }
        }
    }
}
