/**
 * The door: each command's declaration, and its entry, a function from a request to the result. It may use the whole
 * engine, and knows no front end.
 */
package org.mixhawkes.workflow.command;
