/**
 * What every kind of model implements, and what a fit gives back. Start at {@link ModelKind}, which leads to
 * {@link Analysis}, {@link Job} and {@link FitResult}. It may use the packages from {@code store} to {@code html}, and
 * knows no kind.
 */
package murre.fit;
