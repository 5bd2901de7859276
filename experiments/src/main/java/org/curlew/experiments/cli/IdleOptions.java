package org.curlew.experiments.cli;

import java.util.Objects;
import org.curlew.io.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Refuses options that would have no effect, since whoever gives one expects some. */
final class IdleOptions {
    private IdleOptions() {}

    /** Refuses the first of the options that was given. {@code when} goes on from "has no effect". */
    static void refuse(@Nullable CommandSpec command, String when, String... options) {
        for (String option : options) {
            if (Objects.requireNonNull(command).commandLine().getParseResult().hasMatchedOption(option)) {
                throw new InputException(option + " has no effect " + when + "; leave it out");
            }
        }
    }
}
