/**
 * Tables as people write them: separators, headers, names, types of column and dates. Start at {@link Table}, and
 * then {@link Identity}. It uses {@code settings}, {@code text} and {@code data}.
 */
package murre.table;
