/**
 * The keys of an analysis of histories. Start at {@link HistorySettings}. It uses {@code settings}, {@code table} and
 * the mathematics.
 */
package murre.histories.settings;
