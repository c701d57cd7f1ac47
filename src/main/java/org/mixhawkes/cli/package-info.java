/**
 * The command line, which is made from the declarations in {@code workflow.command}.
 *
 * <p>It may use {@code workflow}, the public API, and the plain {@code text}, {@code table} and {@code model} types.
 */
package org.mixhawkes.cli;
