/**
 * A model's terms as design matrices, and the default priors that follow from them.
 *
 * <p>It may use {@code data.diary} and what that uses.
 */
package org.mixhawkes.data.design;
