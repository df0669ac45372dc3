/** Closed populations, alone in {@link murre.family.closed.Closed} and one after another in {@link murre.family.closed.RobustDesign}. */
package murre.family.closed;
