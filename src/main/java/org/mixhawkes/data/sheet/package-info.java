/**
 * The user's tables grouped by subject, and their times put on the model's clock.
 *
 * <p>It may use {@code data}, {@code model} and {@code table}.
 */
package org.mixhawkes.data.sheet;
