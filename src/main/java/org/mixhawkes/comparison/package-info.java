/**
 * Each subject's likelihood with all that is latent integrated out, and the criteria that rank fits by it.
 *
 * <p>It may use {@code posterior}, {@code filter} and what those use.
 */
package org.mixhawkes.comparison;
