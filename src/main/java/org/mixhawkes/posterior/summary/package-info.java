/**
 * What is read from a fit: estimates, subjects' rates, sensitivity and warnings.
 *
 * <p>It may use {@code posterior} and what that uses.
 */
package org.mixhawkes.posterior.summary;
