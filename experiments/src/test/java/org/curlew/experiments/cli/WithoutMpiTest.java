package org.curlew.experiments.cli;

import static org.curlew.experiments.cli.Run.curlew;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
    @CsvSource({"--coarsening=alg, --coarsening alg", "--max-levels=2, --max-levels", "--no-gradient, --no-gradient"})
    void whatIsSerialOnlyIsRefusedByName(String option, String name) {
        curlew("solve", "cube:2", "--ranks", 2, option).isRefused(name, "serial only");
    }

    @Test
    void theCountOfRanksIsChecked() {
        curlew("solve", "cube:2", "--ranks", 0).isRefused("--ranks", "from 1");
    }
}
