/**
 * Two settings of covariates, compared on a fit's own subjects: the ratio of all events, and the endpoints of a trial.
 *
 * <p>It may use {@code prediction}, {@code forecast} and what those use.
 */
package org.mixhawkes.prediction.effects;
