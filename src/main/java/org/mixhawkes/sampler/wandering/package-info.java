/**
 * Moves for a background that wanders, most of which sum out its levels, its noise and the parents.
 *
 * <p>It may use the state, and the moves of a subject and of the cohort.
 */
package org.mixhawkes.sampler.wandering;
