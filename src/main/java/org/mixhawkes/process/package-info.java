/**
 * The process at given parameters: a subject's background, jumps and random effects, and the densities of priors.
 *
 * <p>It may use {@code data}, {@code model} and {@code numerics}.
 */
package org.mixhawkes.process;
