/**
 * Turns a file's bytes into text: encodings, gzip and workbooks. Start at {@link TextFile}. It uses {@code data} and
 * {@code store}.
 */
package murre.text;
