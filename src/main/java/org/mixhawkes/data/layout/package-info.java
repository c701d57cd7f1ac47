/**
 * Brings tables as people keep them into the plain long form that the readers take, and back; and recognises a layout that
 * the model does not state.
 *
 * <p>It may use {@code data}, {@code data.sheet}, {@code data.design}, {@code model} and {@code table}.
 */
package org.mixhawkes.data.layout;
