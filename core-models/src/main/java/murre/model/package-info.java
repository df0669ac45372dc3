/**
 * A family with its formulas, parameters, default priors and individual effects, tied to a data set. Start with
 * {@link Model}. It may use math, data, parameter, formula and family.
 */
package murre.model;
