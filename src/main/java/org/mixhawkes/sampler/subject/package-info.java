/**
 * Moves of one subject's latent events, parents and random effects.
 *
 * <p>It may use {@code sampler.state} and what that uses.
 */
package org.mixhawkes.sampler.subject;
