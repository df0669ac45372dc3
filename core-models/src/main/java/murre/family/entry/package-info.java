/** Open populations whose likelihood says when animals enter. Start at {@link murre.family.entry.OpenPopulation}. */
package murre.family.entry;
