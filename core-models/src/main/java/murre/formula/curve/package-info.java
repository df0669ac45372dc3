/**
 * The columns of polynomials, splines and smooth surfaces. Each kind works out a list of constants from the data's {@link
 * Points}, and its columns follow from those alone, so a stored fit keeps them.
 */
package murre.formula.curve;
