/**
 * Checks a fit against data simulated from it, and by its residuals.
 *
 * <p>It may use {@code prediction} and what that uses.
 */
package org.mixhawkes.prediction.checks;
