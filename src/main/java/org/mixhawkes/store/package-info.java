/**
 * Fit files and checkpoints, written atomically. A saved fit opens in every later release.
 *
 * <p>It may use {@code posterior}, {@code table.arrow} and what those use.
 */
package org.mixhawkes.store;
