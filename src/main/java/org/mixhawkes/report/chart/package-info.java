/**
 * Axes, panels and marks, drawn as SVG or PNG. It knows nothing of models or fits.
 *
 * <p>It may use {@code text}.
 */
package org.mixhawkes.report.chart;
