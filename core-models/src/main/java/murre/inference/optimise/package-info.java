/**
 * Maximum likelihood and posterior modes, with standard errors, profile intervals and what the data identify. Start
 * with {@link Maximisation}. It may use math, data, diagnostics, parameter, model and inference.
 */
package murre.inference.optimise;
