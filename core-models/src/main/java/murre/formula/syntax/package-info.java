/**
 * Parses R's formulas and expands them to terms, without any data. Start with {@link Formula}. It may use data.
 */
package murre.formula.syntax;
