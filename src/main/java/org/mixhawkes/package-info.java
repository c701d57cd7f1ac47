/**
 * The public Java API: fits, their tables, pictures, simulations and studies. It translates calls and computes
 * nothing.
 *
 * <p>It may use the engine, but neither {@code cli} nor {@code gateway}. What a release made public here stays.
 */
package org.mixhawkes;
