/**
 * Forecasts of each later bin from what came before it, and their scores beside two simple forecasts.
 *
 * <p>It may use {@code prediction} and what that uses. It is given a fit of the early data, and makes none.
 */
package org.mixhawkes.prediction.backtest;
