/**
 * A formula's terms and columns. Start with {@link Design}, which ties them to the data, and {@link Predictions}, which evaluates
 * a fitted formula at new values.
 */
package murre.formula.design;
