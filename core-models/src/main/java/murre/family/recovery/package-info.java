/**
 * Dead recoveries, given marking or given recovery. Start at {@link Recovery}, the simplest family. It may use what
 * {@code family} may.
 */
package murre.family.recovery;
