/**
 * What the names and expressions of a formula stand for in a data set. Start with {@link Predictor}, which a family states, and
 * {@link Variable}, which {@link ExpressionBinder} makes of an expression. It may use data and parameter.
 */
package murre.formula;
