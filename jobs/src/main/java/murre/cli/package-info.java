/**
 * The commands, a class each. Start at {@link Main}, whose name stands in users' spark-submit lines. It uses
 * {@code runs} and what that may.
 */
package murre.cli;
