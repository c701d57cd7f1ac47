/**
 * The steps that commands and studies share: fitting, simulating, and the tables of a fit.
 *
 * <p>It may use the engine before it, and neither a request nor a front end.
 */
package org.mixhawkes.workflow;
