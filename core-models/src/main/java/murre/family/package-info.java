/**
 * What a model of independent units implements. Start at {@link Family}, and then {@link Kernel}. Each family has a
 * package below this one. They may use {@code math}, {@code data}, {@code description}, {@code parameter} and
 * {@code formula}, and not each other.
 */
package murre.family;
