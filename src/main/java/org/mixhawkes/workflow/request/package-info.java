/**
 * What passes through the door: a command, the request that it takes, the reply that it gives, and how a reply is
 * written out or handed to a bridge. It may use the whole engine, and knows no command and no front end.
 */
package org.mixhawkes.workflow.request;
