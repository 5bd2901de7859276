package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.problems.RankShare;
import org.curlew.sparse.Threads;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a solve over MPI ranks, for a command to mix in. */
final class RankOptions {
    static final String UNDER_MPI = "--mpi";
    private static final int MOST_RANKS = 4096;
    private static final List<String> SERIAL_ONLY = List.of(
            "--cycle",
            "--max-levels",
            "--coarsest-size",
            "--keep-numbering",
            "--no-gradient",
            "--definite",
            "--p-lowest",
            "--g-lowest",
            "--near-kernel",
            "--paper");

    @Option(
            names = "--ranks",
            paramLabel = "N",
            description = "Solve on N processes of this machine, through Open MPI's mpirun.")
    private @Nullable Integer count;

    @Option(names = UNDER_MPI, description = "Be one rank of a job that your own mpirun or srun has started.")
    private boolean underMpi;

    /** Whether this process is to start the ranks, and not to solve. */
    boolean startsRanks() {
        if (underMpi) {
            throw new InputException(UNDER_MPI + " takes no value; give it by itself");
        }
        return count != null;
    }

    /** Runs the command again on each rank, and returns its exit status. */
    int start(Console console, Arguments given, @Nullable Path out) {
        int ranks = Objects.requireNonNull(count);
        if (ranks < 1 || ranks > MOST_RANKS) {
            throw new InputException("--ranks must be from 1 to " + MOST_RANKS + ", not " + ranks);
        }
        refuseSerialOptions(given);
        List<String> words = new ArrayList<>(given.parsed().originalArgs());
        int place = IntStream.range(0, words.size())
                .filter(k -> words.get(k).matches("--ranks(=.*)?"))
                .findFirst()
                .orElseThrow();
        words.subList(place, place + (words.get(place).contains("=") ? 1 : 2)).clear();
        words.addAll(0, List.of("solve", UNDER_MPI));
        return new MpiLauncher(console, ranks).run(words, out);
    }

    /** For one rank: checks the options, and shares the machine's cores with the ranks beside it. */
    void prepare(Ranks ranks, Arguments given) {
        if (count != null) {
            throw new InputException(
                    "give either --ranks, which starts the ranks, or " + UNDER_MPI + " under your own launcher");
        }
        refuseSerialOptions(given);
        if (!given.has("--threads")) {
            String beside = Objects.requireNonNullElse(System.getenv("OMPI_COMM_WORLD_LOCAL_SIZE"), "");
            int sharing = beside.matches("[1-9]\\d{0,5}") ? Integer.parseInt(beside) : ranks.count();
            Threads.setCount(Math.max(1, Runtime.getRuntime().availableProcessors() / sharing));
        }
    }

    private static void refuseSerialOptions(Arguments given) {
        for (String option : SERIAL_ONLY) {
            if (given.has(option)) {
                throw RankShare.serialOnly(option);
            }
        }
        String coarsening = given.parsed().matchedOptionValue("--coarsening", "auto");
        if (!Set.of("auto", "merging").contains(coarsening)) {
            throw RankShare.serialOnly("--coarsening " + coarsening);
        }
    }
}
