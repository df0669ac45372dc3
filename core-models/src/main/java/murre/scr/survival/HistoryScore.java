package murre.scr.survival;

/** The log probability of what befell an animal in the session of one of its centres, or an approximation to it. */
interface HistoryScore {
    /** The value were that centre at (x, y). */
    double at(int centre, double x, double y);
}
