/**
 * A diary's likelihood and residuals at given parameters and random effects, exactly or by particle filter.
 *
 * <p>It may use {@code simulation}, {@code process} and what those use, and knows nothing of fits.
 */
package org.mixhawkes.filter;
