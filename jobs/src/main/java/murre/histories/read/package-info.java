/**
 * Detects a file's layout, and reads tables of histories or visits and MARK files. Start at {@link DataSet}, and then
 * {@link Layout}. It uses {@code histories.encounters}, {@code histories.rows} and {@code fit}.
 */
package murre.histories.read;
