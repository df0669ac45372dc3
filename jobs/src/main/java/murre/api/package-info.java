/**
 * The offered Java API, whose signatures never change. Start at {@link Murre}. It uses {@code runs} and what that may.
 */
package murre.api;
