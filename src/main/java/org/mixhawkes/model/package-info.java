/**
 * A checked model, which needs no data, with its builder and its printer. The types that the builder takes are public
 * API.
 *
 * <p>It may use {@code formula} and {@code text}.
 */
package org.mixhawkes.model;
