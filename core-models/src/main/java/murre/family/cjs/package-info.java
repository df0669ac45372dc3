/**
 * The Cormack-Jolly-Seber model of live recaptures. Start at {@link CormackJollySeber}. It may use what {@code family}
 * may.
 */
package murre.family.cjs;
