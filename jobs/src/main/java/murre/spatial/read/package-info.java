/**
 * The captures, detectors and habitat that both spatial models read. Start at {@link TrappingReader}. It uses
 * {@code settings}, {@code table} and {@code scr}.
 */
package murre.spatial.read;
