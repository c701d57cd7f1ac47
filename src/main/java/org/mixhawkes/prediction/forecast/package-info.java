/**
 * Forecasts events from the end of each diary, for a fit's subjects or for new ones.
 *
 * <p>It may use {@code prediction} and what that uses.
 */
package org.mixhawkes.prediction.forecast;
