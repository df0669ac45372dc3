/**
 * Numbered lines, and the distinct rows that they give, on the driver or on Spark, with the
 * {@link Ledger} of every row. Start at {@link Input}, and then {@link Rows}. It knows no format of histories, and uses
 * {@code settings}, {@code cluster}, {@code table} and {@code text}.
 */
package murre.source;
