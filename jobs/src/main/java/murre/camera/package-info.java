/**
 * The dated records of camera traps and their table of deployments, as camtrapR and Camtrap DP have them, cut into
 * occasions. Start at {@link Deployments} and {@link CameraRecords}. It uses {@code settings}, {@code table} and {@code source}.
 */
package murre.camera;
