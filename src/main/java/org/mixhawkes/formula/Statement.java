package org.mixhawkes.formula;

/** {@code left ~ right}, after the word {@code prior} or not. */
public record Statement(boolean prior, Expression left, Expression right) {}
