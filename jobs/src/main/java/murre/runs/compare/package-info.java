/**
 * {@code murre compare}: ranks stored runs, and averages them. Start at {@link Comparison}. It uses {@code runs} and
 * what that may.
 */
package murre.runs.compare;
