/**
 * A second look before sampling: what a careful statistician would query in a diary or a model, a class for each rule.
 * A rule changes no value, and names the place and the cure.
 *
 * <p>It may use {@code data}, its {@code sheet} and {@code design}, {@code model} and {@code table}.
 */
package org.mixhawkes.data.review;
