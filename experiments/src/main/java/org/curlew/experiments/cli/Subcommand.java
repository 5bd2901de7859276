package org.curlew.experiments.cli;

import org.curlew.experiments.host.Arguments;

/** A command of the program. picocli sets its fields from the arguments. */
interface Subcommand {
    /** Does the work, and returns the exit status. */
    int run(Console console, Arguments given) throws InterruptedException;
}
