/**
 * The HTML report: findings in sentences, tables and pictures on one page.
 *
 * <p>It may use its sub-packages, {@code prediction}, {@code comparison} and what those use.
 */
package org.mixhawkes.report;
