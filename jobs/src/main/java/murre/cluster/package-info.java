/**
 * Runs tasks on Spark or on local threads, behind {@link murre.data.Blocks}. Start at {@link Cluster}. It uses only
 * {@code data}.
 */
package murre.cluster;
