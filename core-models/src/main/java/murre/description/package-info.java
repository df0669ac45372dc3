/**
 * What a model says of itself: its title, citation, units and labels. Start at {@link ModelDescription}. It uses no
 * other package.
 */
package murre.description;
