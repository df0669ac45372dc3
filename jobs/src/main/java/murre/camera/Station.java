package murre.camera;

/**
 * One place in one session, with all the cameras that stood there.
 *
 * @param session empty if the table has no sessions
 * @param rows its rows in the table of deployments
 * @param firstDay the first day of its session, since 1970
 * @param effort for each occasion of its session, the days on which at least one of its cameras worked
 */
public record Station(String session, String name, int[] rows, long firstDay, double[] effort) {}
