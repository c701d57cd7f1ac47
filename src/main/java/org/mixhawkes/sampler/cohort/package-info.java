/**
 * Moves of the population's parameters, which read every subject.
 *
 * <p>It may use {@code sampler.subject} and {@code sampler.state}.
 */
package org.mixhawkes.sampler.cohort;
