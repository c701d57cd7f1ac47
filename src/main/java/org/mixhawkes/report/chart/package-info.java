/**
 * Axes, panels and marks, drawn as SVG, PNG or PDF. It knows nothing of models or fits.
 *
 * <p>It may use {@code text}.
 */
package org.mixhawkes.report.chart;
