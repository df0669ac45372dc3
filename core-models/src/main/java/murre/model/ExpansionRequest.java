package murre.model;

import java.io.Serializable;

/**
 * Asks for a likelihood's second-order expansion.
 *
 * @param centre the values of all parameters
 * @param level the level of the numerical integration; below 0 it is too coarse for anything but a preconditioner
 * @param central whether to take central differences, which cost twice as much and give ten digits in place of seven
 */
public record ExpansionRequest(double[] centre, int level, boolean central) implements Serializable {}
