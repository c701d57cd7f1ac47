package org.mixhawkes.gateway;

/** What a job does, on the job's own thread. */
@FunctionalInterface
interface Command {
    void run(Request request, Reply reply);
}
