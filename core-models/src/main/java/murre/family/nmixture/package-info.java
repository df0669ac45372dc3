/** Repeated counts at sites. Start at {@link NMixture}. It may use what {@code family} may. */
package murre.family.nmixture;
