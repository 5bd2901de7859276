package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.experiments.cli.Run.curlew;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.curlew.experiments.host.Mpirun;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Real ranks, which talk over shared memory or loopback alone. */
@Tag("slow")
class RanksTest {
    private static final Map<String, String> SHARED_MEMORY = transport("self,vader");
    private static final Map<String, String> UCX = Map.of(
            "OMPI_MCA_pml",
            "ucx",
            "OMPI_MCA_pml_ucx_tls",
            "any",
            "OMPI_MCA_pml_ucx_devices",
            "any",
            "UCX_TLS",
            "self,sm",
            "OMPI_MCA_btl",
            "self,vader",
            "OMPI_MCA_oob_tcp_if_include",
            "lo");
    // Debian's name, under which it stands beside Open MPI.
    private static final Path MPICH = Path.of("/usr/bin/mpiexec.mpich");

    @TempDir
    Path folder;

    private static Map<String, String> transport(String layers) {
        return Map.of(
                "OMPI_MCA_pml",
                "ob1",
                "OMPI_MCA_btl",
                layers,
                "OMPI_MCA_btl_tcp_if_include",
                "lo",
                "OMPI_MCA_oob_tcp_if_include",
                "lo");
    }

    @BeforeEach
    void needsOpenMpi() {
        assumeTrue(System.getenv("CI") != null || catchThrowable(Mpirun::find) == null, "Open MPI is not installed");
    }

    private Run run(Object... args) throws Exception {
        return Job.start(folder, SHARED_MEMORY, List.of(), List.of(), args).finish();
    }

    @Test
    void filesAreSolvedInTheUsersOrderWithTheSameBitsOverBothTransports() throws Exception {
        Path system = folder.resolve("a system");
        curlew("export", "inclusions-3d:30k", "--out", system).done();
        Path x = folder.resolve("x.mtx");
        Path y = folder.resolve("y.mtx");
        JsonObject json = run("solve", system, "--ranks", 3, "--tol", 1e-6, "--json", "--out", x)
                .done()
                .json();
        Job.start(
                        folder,
                        transport("self,tcp"),
                        Mpirun.command(3),
                        List.of(),
                        "solve",
                        system,
                        "--mpi",
                        "--threads",
                        2,
                        "--tol",
                        1e-6,
                        "--out",
                        y)
                .finish()
                .done();

        JsonObject serial =
                curlew("solve", system, "--tol", 1e-6, "--json").done().json();
        assertThat(json.get("ranks").getAsInt()).isEqualTo(3);
        assertThat(json.keySet()).containsAll(serial.keySet());
        assertThat(json.get("iterations").getAsInt())
                .isLessThanOrEqualTo(5 * serial.get("iterations").getAsInt() / 4);
        double[] b = MatrixMarket.readVector(system.resolve("b.mtx"));
        assertThat(Vectors.distance(
                        b, MatrixMarket.readMatrix(system.resolve("A.mtx")).times(MatrixMarket.readVector(x))))
                .isLessThan(1e-6 * Vectors.norm(b));
        assertThat(y).hasSameBinaryContentAs(x);
    }

    /** The environment in which {@code --ranks} finds MPICH. */
    private Map<String, String> withMpich() throws IOException {
        assumeTrue(System.getenv("CI") != null || Files.exists(MPICH), "MPICH is not installed");
        Path programs = Files.createDirectory(folder.resolve("bin"));
        assertThat(Files.writeString(programs.resolve("mpirun"), "#!/bin/sh\nexec " + MPICH + " \"$@\"\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        return Map.of("PATH", programs + ":" + System.getenv("PATH"), "UCX_TLS", "self,sm");
    }

    @Test
    void mpichAndUcxGiveTheSameBits() throws Exception {
        List<String> solutions = new ArrayList<>();
        for (Map<String, String> environment : List.of(SHARED_MEMORY, UCX, withMpich())) {
            Path x = folder.resolve("x.mtx");
            // This one compiles and collects enough to meet the segmentation faults that the JVM uses.
            JsonObject json = Job.start(
                            folder,
                            environment,
                            List.of(),
                            List.of(),
                            "solve",
                            "cube:4",
                            "--ranks",
                            2,
                            "--json",
                            "--out",
                            x)
                    .finish()
                    .done()
                    .json();
            assertThat(json.get("ranks").getAsInt()).isEqualTo(2);
            solutions.add(Files.readString(x));
            Files.delete(x);
        }
        assertThat(Set.copyOf(solutions)).hasSize(1);
    }

    @Test
    void aLibraryOfAnotherFamilyThanTheLauncherIsRefused() throws Exception {
        Map<String, String> environment = new HashMap<>(withMpich());
        environment.putAll(SHARED_MEMORY);
        environment.put("CURLEW_MPI_LIBRARY", "libmpi.so.40");
        Job.start(
                        folder,
                        environment,
                        List.of(),
                        List.of(),
                        "solve",
                        "cube:2",
                        "--ranks",
                        2,
                        "--out",
                        folder.resolve("x.mtx"))
                .finish()
                .isRefused("started 2 processes", "joins 1");
        assertThat(folder.resolve("x.mtx")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({"cube:1, 1", "hexahedra:1, 2", "mixed:500, 1"})
    void orderTwoIsAssembledInPartsInTheSerialNumbering(String problem, int refinements) throws Exception {
        List<Object> command = List.of(
                "solve",
                problem,
                "--refine",
                refinements,
                "--order",
                2,
                "--beta",
                1,
                "--source",
                "1,2,0",
                "--tol",
                1e-10,
                "--out");
        curlew(Stream.concat(command.stream(), Stream.of(folder.resolve("x.mtx")))
                        .toArray())
                .done();
        run(Stream.concat(command.stream(), Stream.of(folder.resolve("y.mtx"), "--ranks", 2))
                        .toArray())
                .done();
        double[] x = MatrixMarket.readVector(folder.resolve("x.mtx"));
        assertThat(Vectors.distance(x, MatrixMarket.readVector(folder.resolve("y.mtx"))))
                .isLessThan(1e-6 * Vectors.norm(x));
    }

    @Test
    void magneticsGivesTheSerialResults() throws Exception {
        List<Object> command = List.of(
                "magnetics",
                "conductor:3k",
                "--sigma",
                "conductor=1e6",
                "--applied-field",
                "0,0,0.01",
                "--sweep",
                "frequency=5,50",
                "--csv");
        curlew(Stream.concat(command.stream(), Stream.of(folder.resolve("x.csv")))
                        .toArray())
                .done();
        run(Stream.concat(
                                command.stream(),
                                Stream.of(folder.resolve("y.csv"), "--ranks", 2, "--out", folder.resolve("b.vtu")))
                        .toArray())
                .done();
        double[] serial = numbersIn(folder.resolve("x.csv"));
        assertThat(numbersIn(folder.resolve("y.csv")))
                .hasSizeGreaterThan(4)
                .usingElementComparator((one, other) -> Math.abs(one - other) <= 1e-5 * Math.abs(other) ? 0 : 1)
                .containsExactly(serial);
        assertThat(folder.resolve("b-2.vtu")).isNotEmptyFile();
    }

    private static double[] numbersIn(Path table) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(1)
                .flatMap(line -> Stream.of(line.split(",", -1)))
                .filter(cell -> cell.matches("[-\\d].*"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void aMeshIsRefinedInPartsAndItsFieldWrittenInPieces() throws Exception {
        List<Object> problem =
                List.of("solve", "conductor:3k", "--refine", 1, "--beta", "1+2i", "--source", "1,2,3", "--json");
        Function<List<Object>, Object[]> with =
                more -> Stream.concat(problem.stream(), more.stream()).toArray();
        JsonObject serial = curlew(with.apply(List.of("--out", folder.resolve("whole.vtu"))))
                .done()
                .json();
        JsonObject json = run(with.apply(List.of("--ranks=3", "--out", folder.resolve("a&b.pvtu"))))
                .done()
                .json();

        for (String term : List.of("curl", "mass", "loss")) {
            assertThat(json.getAsJsonObject("energy").get(term).getAsDouble())
                    .isCloseTo(serial.getAsJsonObject("energy").get(term).getAsDouble(), withinPercentage(1e-5));
        }
        NodeList pieces = elements(folder.resolve("a&b.pvtu"), "Piece");
        int cells = 0;
        for (int k = 0; k < pieces.getLength(); k++) {
            cells += cells(folder.resolve(((Element) pieces.item(k)).getAttribute("Source")));
        }
        assertThat(cells).isEqualTo(cells(folder.resolve("whole.vtu")));
    }

    private static NodeList elements(Path file, String name) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getElementsByTagName(name);
    }

    private static int cells(Path file) throws Exception {
        return Integer.parseInt(((Element) elements(file, "Piece").item(0)).getAttribute("NumberOfCells"));
    }

    @Test
    void aBadLineOfTheLastRankGivesOneMessage() throws Exception {
        curlew("export", "cube:3", "--out", folder).done();
        List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("A.mtx")));
        lines.set(lines.size() - 1, lines.get(lines.size() - 1) + "x");
        Files.write(folder.resolve("A.mtx"), lines);
        run("solve", folder, "--ranks", 3).isRefused("A.mtx", "line " + lines.size());
    }

    @Test
    void aSolveThatDoesNotConvergeKeepsItsStatus() throws Exception {
        Run run = run("solve", "cube:3", "--ranks", 2, "--max-iterations", 2, "--json");
        assertThat(run.status()).isOne();
        assertThat(run.json().get("status").getAsString()).isEqualTo("iteration-limit");
    }

    @Test
    void aRankWithoutMemoryEndsTheJob() throws Exception {
        Job.start(folder, SHARED_MEMORY, List.of(), List.of("-Xmx32m"), "solve", "cube:3", "--refine", 3, "--ranks", 2)
                .finish()
                .isRefused("out of memory", "-Xmx");
    }

    private Job endlessJob(Map<String, String> environment, Path results) throws Exception {
        Job job = Job.start(
                folder,
                environment,
                List.of(),
                List.of(),
                "solve",
                "cube:4",
                "--ranks",
                2,
                "--krylov",
                "stationary",
                "--smoother",
                "l1-jacobi",
                "--max-iterations",
                1_000_000,
                "-v",
                "--out",
                results.resolve("x.mtx"));
        while (job.process().isAlive() && !Files.readString(job.err()).contains("iteration")) {
            job.process().waitFor(100, TimeUnit.MILLISECONDS);
        }
        return job;
    }

    @Test
    void theRanksEndWithALauncherThatIsKilled() throws Exception {
        Job job = endlessJob(SHARED_MEMORY, folder);
        List<ProcessHandle> others = job.process().descendants().toList();
        job.process().destroyForcibly().waitFor();
        assertThat(others)
                .hasSize(3)
                .allSatisfy(process -> assertThat(process.onExit()).succeedsWithin(1, TimeUnit.MINUTES));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRankThatIsKilledEndsTheJobAndLeavesNoFile(boolean mpich) throws Exception {
        Path results = Files.createDirectory(folder.resolve("results"));
        Job job = endlessJob(mpich ? withMpich() : SHARED_MEMORY, results);
        List<ProcessHandle> ranks = job.process()
                .descendants()
                .filter(child -> child.children().findAny().isEmpty())
                .toList();
        ranks.get(1).destroyForcibly();

        Run run = job.finish();
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines().filter(line -> line.startsWith("error: ")))
                .singleElement()
                .asString()
                .contains("signal 9");
        assertThat(results).isEmptyDirectory();
    }

    @Test
    void benchTimesBothSolversOnRanks() throws Exception {
        Run run = run(
                        "bench",
                        "cube:3",
                        "--ranks",
                        2,
                        "--repeat",
                        1,
                        "--warm-up",
                        0,
                        "--skip",
                        "cholmod,cold,block",
                        "--ams-setting",
                        "13,1,renumbered")
                .done();
        assumeTrue(System.getenv("CI") != null || !run.err().contains("AMS is left out"), "hypre is not installed");
        assertThat(run.out()).containsPattern("Curlew, ranks +\\d").containsPattern("AMS, ranks +\\d");
    }
}
