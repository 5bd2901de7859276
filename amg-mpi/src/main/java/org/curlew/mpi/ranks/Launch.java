package org.curlew.mpi.ranks;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.io.InputException;

/** What a launcher has told a process through its environment. This is not for users. */
public record Launch(Map<String, String> environment) {
    // The innermost launcher comes first: under Slurm, mpirun's own daemons are the tasks.
    private static final List<String> SIZES = List.of("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS");

    /** That of this process. */
    public static Launch here() {
        return new Launch(System.getenv());
    }

    /** The number of processes that were started together, if it is known. */
    public Optional<Integer> size() {
        return SIZES.stream()
                .map(name -> environment.getOrDefault(name, ""))
                .filter(text -> text.matches("[1-9]\\d{0,8}"))
                .findFirst()
                .map(Integer::valueOf);
    }

    /** The first {@code mpirun} or {@code mpiexec} on the {@code PATH}. */
    public Optional<Path> mpirun() {
        return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(Path.of(folder, "mpirun"), Path.of(folder, "mpiexec")))
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** The libraries to try. The launcher's family comes first; and outside the system's folders, as under conda, a library lies beside it. */
    List<String> libraries(boolean macOs) {
        if (environment.containsKey(Mpi.LIBRARY_VARIABLE)) {
            return List.of(environment.get(Mpi.LIBRARY_VARIABLE));
        }
        List<String> open = List.of(macOs ? "libmpi.40.dylib" : "libmpi.so.40");
        List<String> mpich = macOs ? List.of("libmpi.12.dylib") : List.of("libmpi.so.12", "libmpich.so.12");
        boolean hydra = environment.containsKey("PMI_RANK") && !environment.containsKey(SIZES.get(0));
        return Stream.of(hydra ? mpich : open, hydra ? open : mpich, List.of(macOs ? "libmpi.dylib" : "libmpi.so"))
                .flatMap(List::stream)
                .flatMap(name -> Stream.concat(
                        mpirun()
                                .map(program -> program.toAbsolutePath().resolveSibling("../lib/" + name))
                                .filter(Files::exists)
                                .map(Path::toString)
                                .stream(),
                        Stream.of(name)))
                .toList();
    }

    /** Refuses a world of another size than the launcher started, in which each process would solve alone. */
    void requireWorld(int count) {
        size().filter(started -> started != count).ifPresent(started -> {
            throw new InputException(
                    "the launcher started " + started + " processes, but MPI joins " + count
                            + ", so the two do not belong together; set " + Mpi.LIBRARY_VARIABLE
                            + " to the launcher's own libmpi, or give srun the --mpi=pmix or --mpi=pmi2 that the library needs");
        });
    }
}
