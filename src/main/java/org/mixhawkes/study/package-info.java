/**
 * Simulation studies: their language, their replicates, and bias, coverage and power.
 *
 * <p>It may use the rest of the engine, and no front end.
 */
package org.mixhawkes.study;
