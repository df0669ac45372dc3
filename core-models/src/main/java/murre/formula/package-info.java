/**
 * Design matrices from formulas and data, and predictions from stored formulas. Start with {@link Design};
 * {@link Predictions} needs no data. It may use math, data, parameter and formula.syntax.
 */
package murre.formula;
