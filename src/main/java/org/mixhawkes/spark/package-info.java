/**
 * Runs a study's replicates on a Spark cluster. Only the profile {@code spark} compiles it.
 *
 * <p>It may use {@code study} and what that uses. Nothing uses it.
 */
package org.mixhawkes.spark;
