/**
 * The offered API: the probability of one history, and its simulator. No fit goes through it, so tests can compare the
 * two. Start with {@link HistoryDistribution}. It may use math.
 */
package murre.distributions;
