/**
 * The two spatial kinds of model. {@code Spatial} classes are for {@code scr}, the closed model of density;
 * {@code Survival} classes are for {@code scr-robust}. Start at {@link SpatialKind}. It may use {@code spatial.read},
 * and {@code report} and what that may.
 */
package murre.spatial;
