/**
 * What every reader of histories does with one: checks it against the study's occasions, and keeps its covariates.
 * Start at {@link RowMaker}. It uses {@code histories.settings}, {@code source} and {@code table}.
 */
package murre.histories.rows;
