/**
 * A run in its folder, with each stored format written and read in one class; predictions; simulation studies. Start at
 * {@link Run}. It may use every package before it, but only {@link ModelKinds} knows the kinds of model.
 */
package murre.runs;
