/**
 * Numbered lines, and the distinct rows that they give, with the {@link Ledger} of every row. Start at {@link Input}, and then {@link Lines} and
 * {@link Rows}. It knows no format of histories, and uses {@code settings}, {@code cluster}, {@code table} and {@code text}.
 */
package murre.source;
