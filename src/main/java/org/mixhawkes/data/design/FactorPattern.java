package org.mixhawkes.data.design;

/**
 * A combination of the offspring's factors that occurs in the data.
 *
 * @param label such as {@code sex=M, age=32.5}; a numeric covariate is at its mean
 * @param row its design row
 * @param subjects how many subjects ever have it
 */
public record FactorPattern(String label, double[] row, int subjects) {}
