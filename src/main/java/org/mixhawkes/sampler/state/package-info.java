/**
 * A chain's state: the parameters, each subject's seen and latent events, and the sums that are kept of them.
 *
 * <p>It may use {@code process} and what that uses, and no move.
 */
package org.mixhawkes.sampler.state;
