/**
 * Array kernels with their scalar twins, reproducible exp and log, and random streams. Start with {@link Kernels} and
 * {@link LogDensity}. It may use no other package of Murre.
 */
package murre.math;
