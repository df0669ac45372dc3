/**
 * Small dense and sparse linear algebra that tolerates singular matrices. Start with {@link Cholesky} and
 * {@link ColumnBasis}. It may use math.
 */
package murre.math.linear;
