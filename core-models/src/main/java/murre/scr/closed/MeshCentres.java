package murre.scr.closed;

/** The nodes of a mesh that stand for some habitat, within a square. */
final class MeshCentres extends CandidateCentres {
    /** The number of each place's node. */
    int[] nodes = new int[1];

    private final Mesh mesh;
    private final HazardSurface[] surfaces;

    MeshCentres(Mesh mesh, HazardSurface[] surfaces) {
        this.mesh = mesh;
        this.surfaces = surfaces;
    }

    /** Moves to another square. */
    MeshCentres around(double centreX, double centreY, double halfWidth) {
        int fromColumn = (int) Math.max(0, (centreX - halfWidth - mesh.west) / mesh.spacing);
        int toColumn = (int) Math.min(mesh.columns, (centreX + halfWidth - mesh.west) / mesh.spacing + 2);
        int fromRow = (int) Math.max(0, (centreY - halfWidth - mesh.south) / mesh.spacing);
        int toRow = (int) Math.min(mesh.rows, (centreY + halfWidth - mesh.south) / mesh.spacing + 2);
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
        }
        count = found;
        return this;
    }

    /** Writes the values of a grid at these places. */
    void gather(double[] grid, double[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = grid[nodes[i]];
        }
    }

    /** Adds scale × a value for each place to a grid. */
    void scatter(double scale, double[] values, double[] grid) {
        for (int i = 0; i < count; i++) {
            grid[nodes[i]] += scale * values[i];
        }
    }

    @Override
    void hazards(int condition, double[] out) {
        gather(surfaces[condition].totals, out);
    }

    @Override
    void addSlopes(int condition, double[] slopes) {
        scatter(1, slopes, surfaces[condition].slopes());
    }
}
