/**
 * Faults, notes, places in a source, and the wording of messages.
 *
 * <p>It uses no other package, and any may use it.
 */
package org.mixhawkes.text;
