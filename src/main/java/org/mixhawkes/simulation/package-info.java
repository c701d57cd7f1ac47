/**
 * Draws events and tracked time from the model, exactly.
 *
 * <p>It may use {@code process} and what that uses, and knows nothing of fits.
 */
package org.mixhawkes.simulation;
