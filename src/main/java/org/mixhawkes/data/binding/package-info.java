/**
 * Binds a model to tables, says how they were understood, and writes diaries back as tables.
 *
 * <p>It may use every other part of {@code data}.
 */
package org.mixhawkes.data.binding;
