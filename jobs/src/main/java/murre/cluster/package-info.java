/**
 * Runs tasks on Spark or on local threads, behind {@link Chunks} for reading and {@link murre.data.Blocks} for fitting. Start at {@link Cluster}.
 * It uses {@code data} and {@code store}.
 */
package murre.cluster;
