/**
 * Files that map a habitat, each as a {@link HabitatMap}, and the coordinate systems that they are in, each as a
 * {@link Projection}. It uses {@code settings}, {@code table} and {@code scr}.
 */
package murre.spatial.habitat;
