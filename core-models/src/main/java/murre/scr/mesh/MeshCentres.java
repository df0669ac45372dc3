package murre.scr.mesh;

import murre.scr.detection.CandidateCentres;

/** The nodes of a mesh that stand for some habitat, within a rectangle, row after row. */
public final class MeshCentres extends CandidateCentres {
    /** The number of each place's node. */
    public int[] nodes = new int[1];

    /** The rectangle, in the mesh's columns and rows. */
    int fromColumn;

    int toColumn;
    int fromRow;
    int toRow;

    /** For each of its rows, and for one more, the number of the first place in it. */
    final int[] rowStarts;

    private final Mesh mesh;
    private final HazardSurface[] surfaces;

    MeshCentres(Mesh mesh, HazardSurface[] surfaces) {
        this.mesh = mesh;
        rowStarts = new int[mesh.rows + 1];
        this.surfaces = surfaces;
    }

    /** Moves to another square. */
    public MeshCentres around(double centreX, double centreY, double halfWidth) {
        return within(centreX - halfWidth, centreY - halfWidth, centreX + halfWidth, centreY + halfWidth);
    }

    /** Moves to another rectangle. */
    public MeshCentres within(double west, double south, double east, double north) {
        fromColumn = (int) Math.max(0, (west - mesh.west) / mesh.spacing);
        toColumn = (int) Math.min(mesh.columns, (east - mesh.west) / mesh.spacing + 2);
        fromRow = (int) Math.max(0, (south - mesh.south) / mesh.spacing);
        toRow = (int) Math.min(mesh.rows, (north - mesh.south) / mesh.spacing + 2);
        int most = Math.max(0, toColumn - fromColumn) * Math.max(0, toRow - fromRow);
        if (most > nodes.length) {
            nodes = new int[most];
            x = new double[most];
            y = new double[most];
        }
        int found = 0;
        for (int row = fromRow; row < toRow; row++) {
            for (int column = fromColumn; column < toColumn; column++) {
                if (mesh.used[row * mesh.columns + column]) {
                    nodes[found] = row * mesh.columns + column;
                    x[found] = mesh.west + column * mesh.spacing;
                    y[found++] = mesh.south + row * mesh.spacing;
                }
            }
            rowStarts[row - fromRow + 1] = found;
        }
        count = found;
        return this;
    }

    /** Writes the values of a grid at these places. */
    public void gather(double[] grid, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = grid[nodes[i]];
        }
    }

    /** Adds scale × a value for each place to a grid. */
    public void scatter(double scale, double[] values, double[] grid) {
        for (int i = 0; i < count; i++) {
            grid[nodes[i]] += scale * values[i];
        }
    }

    @Override
    protected void hazards(int condition, double[] out) {
        gather(surfaces[condition].totals, out);
    }

    @Override
    protected void addSlopes(int condition, double[] slopes) {
        scatter(1, slopes, surfaces[condition].slopes());
    }

    /** Writes the values at these places, from those at all the places of the mesh. */
    public void select(double[] everywhere, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = everywhere[mesh.ranks[nodes[i]]];
        }
    }

    /** Adds scale × a value for each of these places to those of all the places of the mesh. */
    public void addTo(double scale, double[] values, double[] everywhere) {
        for (int i = 0; i < count; i++) {
            everywhere[mesh.ranks[nodes[i]]] += scale * values[i];
        }
    }

    /** Puts zeros at these places, among the values of all the places of the mesh. */
    void clear(double[] everywhere) {
        for (int i = 0; i < count; i++) {
            everywhere[mesh.ranks[nodes[i]]] = 0;
        }
    }
}
