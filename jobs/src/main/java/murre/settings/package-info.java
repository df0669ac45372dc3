/**
 * The analysis file, and the keys that all kinds of model share. Start at {@link AnalysisSource}, and then
 * {@link Section}. It uses {@code text}, {@code store} and the mathematics.
 */
package murre.settings;
