/**
 * What checks and forecasts share, and the origins of events: a fit's subjects at each of its draws.
 *
 * <p>It may use {@code posterior}, {@code simulation} and {@code filter}, and none of its own sub-packages.
 */
package org.mixhawkes.prediction;
