/**
 * Opens local and remote files, Parquet and databases as an {@link murre.source.Input}. Start at {@link Inputs}. It uses
 * {@code source}, {@code settings}, {@code cluster}, {@code table} and {@code text}.
 */
package murre.source.open;
