/**
 * Diaries, design rows and priors as plain numbers. A {@code Problem} is all that a sampler sees.
 *
 * <p>It may use {@code model}, and knows nothing of tables.
 */
package org.mixhawkes.data;
