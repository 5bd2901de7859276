package org.curlew.mpi.ranks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class LaunchTest {
    @Test
    void theLaunchersFamilyIsTriedFirst() {
        assertThat(new Launch(Map.of("PMI_RANK", "1")).libraries(false))
                .startsWith("libmpi.so.12")
                .contains("libmpi.so.40");
        assertThat(new Launch(Map.of("PMI_RANK", "1", "OMPI_COMM_WORLD_SIZE", "2")).libraries(false))
                .startsWith("libmpi.so.40");
        assertThat(new Launch(Map.of()).libraries(true))
                .startsWith("libmpi.40.dylib")
                .allMatch(name -> name.endsWith(".dylib"));
    }

    @Test
    void aWorldOfAnotherSizeIsRefused() {
        assertThatThrownBy(() -> new Launch(Map.of("SLURM_STEP_NUM_TASKS", "16")).requireWorld(1))
                .hasMessageContainingAll("16 processes", "joins 1", "--mpi=pmix");
        assertThat(new Launch(Map.of("SLURM_STEP_NUM_TASKS", "2", "PMI_SIZE", "16")).size())
                .contains(16);
    }
}
