/**
 * The log likelihood of a block and its derivatives. Distinct units lie side by side in lanes, a tile of lanes is
 * scored at a time, and individual effects are integrated out. Start with {@link BlockLikelihood}, then
 * {@link IntegratedLikelihood}. It may use math, data, diagnostics, parameter, formula, family and model.
 */
package murre.likelihood;
