/**
 * The kind of model that serves every {@link murre.family.Family}. Start at {@link HistoryAnalysis}, and then
 * {@link HistoryJob}. Families are registered in {@link Families}. It may use its own packages, and {@code report} and
 * what that may.
 */
package murre.histories;
