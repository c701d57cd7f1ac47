/**
 * Work on several threads, with progress and cancellation. No result depends on the number of threads.
 *
 * <p>It may use {@code text} and {@code numerics}.
 */
package org.mixhawkes.threads;
