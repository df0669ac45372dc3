/** Occupancy in one season or several. Start at {@link Occupancy}. It may use what {@code family} may. */
package murre.family.occupancy;
