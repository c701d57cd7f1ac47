/**
 * Text to a syntax tree and back, by the ANTLR grammar in grammar/. It gives the tree no meaning.
 *
 * <p>It may use {@code text}.
 */
package org.mixhawkes.formula;
