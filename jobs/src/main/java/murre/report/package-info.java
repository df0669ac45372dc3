/**
 * {@code report.html}. Start at {@link Report}, which lists the sections. It may use {@code output} and what that may,
 * and knows no kind.
 */
package murre.report;
