/**
 * Runs chains until they converge, and keeps their draws and diagnostics.
 *
 * <p>It may use {@code sampler} and what comes before it, and writes no file.
 */
package org.mixhawkes.posterior;
