/**
 * A Markov chain: a state, and the list of moves that makes a sweep.
 *
 * <p>It may use its sub-packages and {@code process}. None of them knows of parsers, tables or files.
 */
package org.mixhawkes.sampler;
