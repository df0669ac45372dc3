package murre.likelihood;

/** Sends each lane's gradient by the coefficients to an array of its own choosing, in place of the one sum over lanes. */
@FunctionalInterface
interface LaneGradients {
    /** For each lane of a tile, the array to which its gradient is added. */
    double[][] of(Tile tile);
}
