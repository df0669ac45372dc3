package murre.scr.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import murre.math.Kernels;
import murre.scr.DensityModel;
import murre.scr.SpatialData;

/** The expected number of animals at each node of a session's mesh, and its gradient. It owns buffers. */
public final class MeshDensity {
    /** By node, for the session last placed. */
    public final double[] expected;

    /** The derivative of the log likelihood by each, for the caller to add to. */
    public final double[] byExpected;

    private final DensityModel model;
    private final SpatialData data;
    private final MeshDetection meshes;
    private final double[] densities;
    private final double[] byDensity;

    public MeshDensity(DensityModel model, SpatialData data, MeshDetection meshes) {
        this.model = model;
        this.data = data;
        this.meshes = meshes;
        densities = model.newRow();
        byDensity = model.newRow();
        expected = new double
                [IntStream.range(0, data.sessions().size())
                        .map(session -> meshes.mesh(session).areas.length)
                        .max()
                        .orElseThrow()];
        byExpected = new double[expected.length];
    }

    /** Sets the expected number of animals at each node, and returns their total. */
    public double place(int session, double[] values, boolean withSlopes) {
        Mesh mesh = meshes.mesh(session);
        double total = model.evaluate(session, values, densities);
        Arrays.fill(expected, 0, mesh.areas.length, 0);
        Arrays.fill(byExpected, 0, withSlopes ? mesh.areas.length : 0, 0);
        if (model.areas(session).length == 1) {
            Kernels.BEST.addScaled(densities[0], mesh.areas, expected, mesh.areas.length);
        } else {
            double[] cover = data.habitat(session).cover();
            int[] kinds = model.kinds(session);
            double area = data.cellArea(session);
            for (int position = 0; position < cover.length; position++) {
                mesh.spread(position, densities[kinds[position]] * cover[position] * area, expected);
            }
        }
        return total;
    }

    /** Carries the derivatives by the nodes, and one by their total, back to the parameters. */
    public void addGradient(int session, double byTotal, double[] gradient) {
        Mesh mesh = meshes.mesh(session);
        double[] areas = model.areas(session);
        Arrays.fill(byDensity, 0);
        if (areas.length == 1) {
            byDensity[0] = Kernels.BEST.dot(byExpected, mesh.areas, mesh.areas.length);
        } else {
            double[] cover = data.habitat(session).cover();
            int[] kinds = model.kinds(session);
            double area = data.cellArea(session);
            for (int position = 0; position < cover.length; position++) {
                byDensity[kinds[position]] += mesh.interpolate(position, byExpected) * cover[position] * area;
            }
        }
        for (int kind = 0; kind < areas.length; kind++) {
            model.addGradient(session, kind, (byDensity[kind] + byTotal * areas[kind]) * densities[kind], gradient);
        }
    }

    /** Adds the session's density to a map. The derivative by the expected number at a place is also the posterior number there over the expected one. */
    public void addTo(DensitySurface map, int session) {
        int[] kinds = model.kinds(session);
        map.addDensity(session, meshes.mesh(session), byExpected, position -> densities[kinds[position]]);
    }
}
