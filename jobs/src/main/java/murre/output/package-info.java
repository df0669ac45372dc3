/**
 * The CSV and JSON files and the terminal's tables. A file that is read again has its writer and its reader in one
 * class. Start at {@link Summary}. It may use {@code fit} and what that may, and knows no kind.
 */
package murre.output;
