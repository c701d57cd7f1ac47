/**
 * The paper's Gibbs sampler, which is the baseline for the tuned one.
 *
 * <p>It may use the state, and the moves of {@code sampler.subject} and {@code sampler.cohort}.
 */
package org.mixhawkes.sampler.gibbs;
