/**
 * Tables as people write them: separators, headers, types of column and dates. Start at {@link Table}. It uses
 * {@code text} and {@code data}.
 */
package murre.table;
