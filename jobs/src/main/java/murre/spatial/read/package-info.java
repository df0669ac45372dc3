/**
 * The captures, detectors and habitat that both spatial models read. Start at {@link TrappingReader}. It uses
 * {@code settings}, {@code table}, {@code camera}, {@code scr} and {@code habitat}.
 */
package murre.spatial.read;
