/** Units whose fate is known for as long as they are followed. Start at {@link murre.family.fate.FollowedUnits}. */
package murre.family.fate;
