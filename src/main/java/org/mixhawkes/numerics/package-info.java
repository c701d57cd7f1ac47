/**
 * Numerical tools that know nothing of diaries: sums of logs, one-dimensional samplers, variates and linear algebra.
 *
 * <p>It uses no other package.
 */
package org.mixhawkes.numerics;
