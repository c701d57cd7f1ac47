/**
 * Reads each layout of observations into diaries.
 *
 * <p>It may use {@code data.sheet} and what that uses.
 */
package org.mixhawkes.data.diary;
