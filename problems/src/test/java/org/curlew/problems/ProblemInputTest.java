package org.curlew.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.curlew.mpi.ThreadRanks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which files make a system, and which of them may be left aside, for one process and for ranks alike. */
class ProblemInputTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeASystem() {
        SystemFolder.write(Problems.load("cube:2"), folder);
    }

    private ProblemInput input(Map<SystemFile, Path> named) {
        return new ProblemInput(folder.toString(), named, MeshSettings.DEFAULT, false);
    }

    private static List<String> notes(ProblemInput input, int ranks) {
        return ranks == 1
                ? Problems.load(input).notes()
                : ThreadRanks.run(ranks, own -> RankShare.of(input, own).notes())
                        .get(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aBadOptionalFileIsLeftAsideUnlessItIsNamed(int ranks) throws IOException {
        Path bad = Files.writeString(folder.resolve("coords_full.mtx"), "1 2 3");
        assertThat(notes(input(Map.of()), ranks)).singleElement().asString().contains("does without coords_full.mtx");
        assertThatThrownBy(() -> notes(input(Map.of(SystemFile.COORDS_FULL, bad)), ranks))
                .hasStackTraceContaining("InputException: " + bad);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aNamedGradientDoesNotGetTheFoldersPositions(int ranks) throws IOException {
        Path other = Files.move(folder.resolve("G_full.mtx"), folder.resolve("other.mtx"));
        Files.writeString(folder.resolve("G_full.mtx"), "damaged");
        Files.writeString(folder.resolve("coords_full.mtx"), "damaged");
        assertThat(notes(input(Map.of(SystemFile.GRADIENT_FULL, other)), ranks)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void namedPositionsThatGoUnusedGetANote(int ranks) {
        assertThat(notes(input(Map.of(SystemFile.COORDS, folder.resolve("mine.mtx"))), ranks))
                .singleElement()
                .asString()
                .contains("does without", "mine.mtx");
    }

    @Test
    void aMatrixTakenAloneGetsOnlyTheFoldersRightHandSide() {
        Problem alone = Problems.load(new ProblemInput(folder.toString(), Map.of(), MeshSettings.DEFAULT, true));
        assertThat(alone.hasGradient()).isFalse();
        assertThat(alone.coordinates()).isEmpty();
        assertThat(alone.hasRandomRightHandSide()).isFalse();
    }
}
