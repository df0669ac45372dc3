/**
 * The multistate and hidden Markov models, which share one kernel. Start at {@link HiddenChain}, and then
 * {@link Multistate}. It may use what {@code family} may.
 */
package murre.family.markov;
