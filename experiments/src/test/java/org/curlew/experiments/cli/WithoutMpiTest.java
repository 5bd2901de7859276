package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.Run.curlew;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WithoutMpiTest {
    @TempDir
    Path folder;

    @Test
    void bothOptionsSayWhatToInstall() throws Exception {
        Map<String, String> bare = Map.of(
                "PATH",
                folder.toString(),
                "CURLEW_MPI_LIBRARY",
                folder.resolve("libmpi.so").toString());
        Job.start(folder, bare, List.of(), List.of(), "solve", "cube:2", "--ranks", 2)
                .finish()
                .isRefused("Open MPI", "openmpi-bin");
        Job.start(folder, bare, List.of(), List.of(), "solve", "cube:2", "--mpi")
                .finish()
                .isRefused("Open MPI", "openmpi-bin");
    }

    @ParameterizedTest
    @CsvSource({
        "--coarsening=alg, --coarsening alg",
        "--keep-numbering, --keep-numbering",
        "--no-gradient, --no-gradient"
    })
    void whatIsSerialOnlyIsRefusedByName(String option, String name) {
        curlew("solve", "cube:2", "--ranks", 2, option).isRefused(name, "serial only");
    }

    @Test
    void theCountOfRanksIsChecked() {
        curlew("solve", "cube:2", "--ranks", 0).isRefused("--ranks", "from 1");
    }

    @Test
    void aFolderWhereJnaCannotUnpackIsNamed() throws Exception {
        Job.start(
                        folder,
                        Map.of(),
                        List.of(),
                        List.of("-Djna.tmpdir="
                                + Files.createFile(folder.resolve("file")).resolve("none")),
                        "solve",
                        "cube:2",
                        "--mpi")
                .finish()
                .isRefused("JNA", "-Djna.tmpdir");
    }

    @Test
    void theLaunchersOwnFailureIsPassedOn() throws Exception {
        script(folder.resolve("mpirun"), "echo 'no route to the daemons' >&2; exit 213");
        Job.start(folder, Map.of("PATH", folder.toString()), List.of(), List.of(), "solve", "cube:2", "--ranks", 2)
                .finish()
                .isRefused("status 213", "no route to the daemons");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            value = {
                "SLURM_STEP_TASKS_PER_NODE 3(x2),5 15.0",
                "MPI_LOCALNRANKS 3 25.0",
                "OMPI_COMM_WORLD_LOCAL_SIZE 1 75.0"
            })
    void theRanksOfANodeShareItsMemory(String variable, String value, String percentage) throws Exception {
        Path launcher = Files.copy(
                Path.of("src/dist/bin/curlew"),
                Files.createDirectory(folder.resolve("bin")).resolve("curlew"));
        script(folder.resolve("bin/java"), "echo \"$@\"");
        var builder = new ProcessBuilder("sh", launcher.toString(), "solve", "--mpi")
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment().putAll(Map.of(variable, value, "JAVA_HOME", folder.toString()));
        assertThat(builder.start().getInputStream())
                .asString(StandardCharsets.UTF_8)
                .contains("-XX:MaxRAMPercentage=" + percentage);
    }

    private static void script(Path file, String line) throws IOException {
        assertThat(Files.writeString(file, "#!/bin/sh\n" + line + "\n").toFile().setExecutable(true))
                .isTrue();
    }
}
