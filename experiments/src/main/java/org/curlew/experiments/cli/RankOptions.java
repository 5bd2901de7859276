package org.curlew.experiments.cli;

import static org.curlew.experiments.host.Arguments.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.curlew.experiments.host.Arguments;
import org.curlew.gamg.ranks.Collective;
import org.curlew.io.InputException;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.ranks.Launch;
import org.curlew.mpi.ranks.Mpi;
import org.curlew.problems.RankShare;
import org.curlew.sparse.Threads;
import org.curlew.workbench.catalogue.MethodChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a solve over MPI ranks, for a command to mix in. */
final class RankOptions {
    static final String UNDER_MPI = "--mpi";
    private static final int MOST_RANKS = 4096;
    private static final List<String> SERIAL_ONLY =
            List.of("--keep-numbering", "--no-gradient", "--definite", "--near-kernel", "--paper", "--antiperiodic");

    @Option(names = "--ranks", paramLabel = "N", description = "Solve on N processes of this machine, through mpirun.")
    private @Nullable Integer count;

    @Option(names = UNDER_MPI, description = "Be one rank of a job that your own mpirun or srun has started.")
    private boolean underMpi;

    private final Optional<Mpi> ranks;

    /** The options of one process, or of one of the ranks of a job. All ranks go the same way, and only the first has a console. */
    RankOptions(Optional<Mpi> ranks) {
        this.ranks = ranks;
    }

    /** Checks the options. If they ask for ranks that are not running yet, this runs the command on those, and returns its exit status. */
    OptionalInt launch(Console console, Arguments given, MethodChoice method, @Nullable Path out) {
        if (underMpi && count != null) {
            throw new InputException(
                    "give either --ranks, which starts the ranks, or " + UNDER_MPI + " under your own launcher");
        }
        if (underMpi && ranks.isEmpty()) {
            throw new InputException(UNDER_MPI + " takes no value; give it by itself");
        }
        if (underMpi || count != null) {
            refuseSerialOptions(given, method);
        } else if (Launch.here().size().orElse(1) > 1) {
            console.aside(
                    "a launcher started several processes, and each works alone; to solve together, add " + UNDER_MPI);
        }
        if (ranks.isPresent() && !given.has("--threads")) {
            Threads.setCount(Math.max(
                    1, Runtime.getRuntime().availableProcessors() / ranks.get().sharingCores()));
        }
        return count == null ? OptionalInt.empty() : OptionalInt.of(start(count, console, given, out));
    }

    Collective collective() {
        return ranks.isPresent() ? new Communicator(ranks.get()) : Collective.ALONE;
    }

    /** Has one process alone do what all would do alike, such as writing a file. */
    void once(Runnable work) {
        collective().check(ranks.isEmpty() || ranks.get().rank() == 0 ? work : () -> {});
    }

    private static int start(int count, Console console, Arguments given, @Nullable Path out) {
        require(count >= 1 && count <= MOST_RANKS, "--ranks must be from 1 to " + MOST_RANKS + ", not " + count);
        List<String> words = new ArrayList<>(given.parsed().originalArgs());
        int place = IntStream.range(0, words.size())
                .filter(k -> words.get(k).matches("--ranks(=.*)?"))
                .findFirst()
                .orElseThrow();
        words.subList(place, place + (words.get(place).contains("=") ? 1 : 2)).clear();
        words.addAll(0, List.of(given.parsed().commandSpec().name().replace("curlew ", ""), UNDER_MPI));
        return new MpiLauncher(console, count).run(words, out);
    }

    private static void refuseSerialOptions(Arguments given, MethodChoice method) {
        for (String option : SERIAL_ONLY) {
            if (given.has(option)) {
                throw RankShare.serialOnly(option);
            }
        }
        if (method.coarsening().withoutMesh().filter(DistributedSolver::takes).isEmpty()) {
            throw RankShare.serialOnly("--coarsening " + method.names().coarsening());
        }
    }
}
