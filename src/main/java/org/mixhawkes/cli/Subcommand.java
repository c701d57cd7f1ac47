package org.mixhawkes.cli;

import java.io.IOException;

/** A command, whose options picocli has filled in. List it in {@link Main}. */
interface Subcommand {
    /** A fault is an {@code InputException}; an {@code IOException} is a failure to write to standard output. */
    void run(Console console) throws IOException;
}
