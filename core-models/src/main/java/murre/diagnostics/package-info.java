/**
 * R-hat, effective sample sizes, importance weights, Pareto k, leave-one-out and tests of fit. Start with
 * {@link ChainDiagnostics} and {@link Weights}. It may use math and data.
 */
package murre.diagnostics;
