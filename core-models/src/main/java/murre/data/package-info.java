/**
 * Distinct rows of data in blocks, and the interfaces that hide Spark and the analysis file. Start with {@link Units}
 * and {@link Blocks}. It may use math.
 */
package murre.data;
