/**
 * The protocol by which Python (Py4J), R (rJava) and Renjin reach the product. It is not public API.
 *
 * <p>A bridge asks {@link org.mixhawkes.gateway.Gateway} for a job, gives it named options, tables and fits, starts
 * it, polls it, and takes named tables, texts and files. Public methods here use only the types that all three convert:
 * {@code double}, {@code int}, {@code boolean}, {@code String}, {@code double[]}, {@code String[]} and handles, with no
 * overloads and no nulls.
 */
package org.mixhawkes.gateway;
