package org.curlew.experiments.cli;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.curlew.io.InputException;
import org.curlew.mpi.ranks.Mpi;

/**
 * Runs a command as one rank of an MPI job. Bad input is met by all ranks, and told by the first. After any other failure MPI is left
 * open, so that the launcher ends the job as soon as this process exits.
 */
final class RankJob {
    /** The process that started the job. If it is killed outright, it cannot end the ranks, so they watch it. */
    static final String LAUNCHER_PROPERTY = "curlew.launcher";

    private static final long PATIENCE_MILLIS = 10_000;

    private RankJob() {}

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing comes after the exit.
    static int run(Console console, String[] args) throws Exception {
        Optional.ofNullable(Long.getLong(LAUNCHER_PROPERTY))
                .flatMap(ProcessHandle::of)
                .ifPresent(launcher -> launcher.onExit().thenRun(() -> System.exit(Curlew.BAD_INPUT)));
        Mpi ranks = Mpi.world();
        Console own = ranks.rank() == 0 ? console : Console.silent();
        int status;
        try {
            status = new Curlew(own, Optional.of(ranks)).dispatch(args);
        } catch (InputException e) {
            String message = Cures.worded(e.note());
            own.error(message);
            status = Curlew.BAD_INPUT;
            giveUpSoon(ranks.rank() == 0 ? Console.silent() : console, message);
        }
        console.out().flush();
        ranks.close();
        return status;
    }

    /** If the others did not meet the error after all, they would never join in closing MPI. */
    private static void giveUpSoon(Console console, String message) {
        CompletableFuture.delayedExecutor(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                .execute(() -> {
                    console.error(message);
                    System.exit(Curlew.BAD_INPUT);
                });
    }
}
