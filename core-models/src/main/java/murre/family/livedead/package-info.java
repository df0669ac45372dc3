/** Live recaptures and dead recoveries together. Start at {@link LiveDead}. It may use what {@code family} may. */
package murre.family.livedead;
