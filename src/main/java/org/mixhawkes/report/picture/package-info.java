/**
 * Each picture of data, fits or studies, with its caption and its numbers.
 *
 * <p>It may use {@code report.chart}, {@code prediction} and what that uses.
 */
package org.mixhawkes.report.picture;
