/**
 * {@code murre batch}: many fits, of which those that have not changed are skipped. Start at {@link Batch}. It uses
 * {@code runs} and what that may.
 */
package murre.runs.batch;
