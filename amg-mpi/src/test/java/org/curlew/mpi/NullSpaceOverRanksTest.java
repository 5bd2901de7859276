package org.curlew.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.mpi.DistributedSolverTest.CUBE;
import static org.curlew.mpi.DistributedSolverTest.IN_MIDDLE;
import static org.curlew.mpi.DistributedSolverTest.MASS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NullSpaceOverRanksTest {

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void aSingularRegionIsProjectedAsSerially(boolean conductor, boolean walls) {
        Mesh mesh = CUBE.mesh();
        Spread system = Spread.of(Discretisation.of(
                walls ? EdgeSpace.dirichlet(mesh) : EdgeSpace.natural(mesh),
                CUBE.mu(),
                conductor ? IN_MIDDLE : Coefficient.constant(0)));
        double[] b = Vectors.random(system.size(), 3);
        double[] compatible = system.a()
                .real()
                .times(system.serial()
                        .projectRightHandSide(true)
                        .build()
                        .solve(b)
                        .x());

        Solution projected = system.solve(5, b, builder -> builder.projectRightHandSide(true));
        assertThat(projected.converged()).isTrue();
        assertThat(system.residual(compatible, projected.x())).isLessThan(1e-7);
        assertThat(system.solve(5, b).status()).isEqualTo(Status.INCOMPATIBLE);
        assertThat(system.residual(compatible, system.solve(3, compatible).x())).isLessThan(1.01e-8);
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true"})
    void aSingularSolutionDiffersFromTheSerialOneOnlyInItsGauge(boolean conductor, boolean walls) {
        EdgeSpace space = walls ? CUBE.space() : EdgeSpace.natural(CUBE.mesh());
        Coefficient beta = conductor ? IN_MIDDLE : Coefficient.constant(0);
        Spread system = Spread.of(Discretisation.of(space, CUBE.mu(), beta));
        double[] b = system.a().real().times(Vectors.random(system.size(), 3));
        Stopping tight = Stopping.standard().withTolerance(1e-11);

        double[] serial = system.serial().stopping(tight).build().solve(b).x();
        double[] found = system.solve(3, b, builder -> builder.stopping(tight)).x();

        // The first sees the curl everywhere, and the second sees x itself in the conductor.
        for (CsrMatrix seen : List.of(space.curlCurl(MASS), space.mass(beta))) {
            double[] expected = seen.times(serial);
            assertThat(Vectors.distance(seen.times(found), expected))
                    .isLessThanOrEqualTo(1e-6 * Vectors.norm(expected));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTreeGaugeIsNamedAsSerially(boolean gauged) {
        Mesh mesh = CUBE.mesh();
        BitSet fixed = mesh.edgesOf(mesh.boundary());
        var joined = new DisjointSets(mesh.nodeCount());
        fixed.stream().forEach(edge -> joined.join(mesh.edgeTail(edge), mesh.edgeHead(edge)));
        for (int edge = 0; gauged && edge < mesh.edgeCount(); edge++) {
            if (joined.highest(mesh.edgeTail(edge)) != joined.highest(mesh.edgeHead(edge))) {
                joined.join(mesh.edgeTail(edge), mesh.edgeHead(edge));
                fixed.set(edge);
            }
        }
        EdgeSpace all = EdgeSpace.natural(mesh);
        CsrMatrix a = all.curlCurl(MASS).filter((i, j, value) -> i == j || !(fixed.get(i) || fixed.get(j)));
        Spread system = Spread.of(a, all.gradient());
        Function<List<String>, List<String>> advice = notes ->
                notes.stream().filter(note -> note.contains("gauge off")).toList();
        List<String> serial = advice.apply(system.serial().build().notes());

        assertThat(serial).hasSize(gauged ? 1 : 0);
        assertThat(ThreadRanks.run(
                        3, ranks -> advice.apply(system.builder(ranks).build().notes())))
                .containsOnly(serial);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void theFieldsRoundHolesAreFoundWhenASolveNeedsThem(int ranks) {
        Mesh grid = Grids.unit(CellType.QUADRILATERAL, 12);
        int[] corners = IntStream.range(0, grid.cellCount())
                .filter(cell -> cell != 40 && cell != 103)
                .flatMap(cell -> IntStream.range(0, 4).map(k -> grid.cellNode(cell, k)))
                .toArray();
        double[] points = IntStream.range(0, 2 * grid.nodeCount())
                .mapToDouble(k -> grid.coordinate(k / 2, k % 2))
                .toArray();
        Spread system = Spread.of(Discretisation.of(
                EdgeSpace.natural(Mesh.of(CellType.QUADRILATERAL, points, corners)), MASS, Coefficient.constant(0)));
        double[] b = Vectors.random(system.size(), 3);
        double[] compatible = system.serial().build().withoutNullGradients(b);

        Solution projected = system.solve(ranks, b, builder -> builder.projectRightHandSide(true));

        assertThat(projected.converged()).as("%s", projected.notes()).isTrue();
        assertThat(projected.notes()).anyMatch(note -> note.contains("other curl-free fields"));
        assertThat(system.residual(compatible, projected.x())).isLessThan(1e-7);
        assertThat(system.solve(ranks, b).status()).isEqualTo(Status.INCOMPATIBLE);
        assertThat(Spread.joined(
                        ThreadRanks.run(
                                ranks, own -> system.builder(own).build().withoutNullGradients(system.own(b, own)))
                                .stream()))
                .containsExactly(compatible, within(1e-8));
    }

    @Test
    void twoWallsHaveAPotentialBetweenThem() {
        Mesh mesh = CUBE.mesh();
        int[] plates = Indices.where(
                mesh.facetCount(),
                face -> IntStream.of(0, 1)
                        .anyMatch(z ->
                                Arrays.stream(mesh.facetNodes(face)).allMatch(node -> mesh.coordinate(node, 2) == z)));
        Spread system = Spread.of(Discretisation.of(
                EdgeSpace.dirichlet(mesh, List.of(new MeshGroup(2, 1, "plates", plates))),
                MASS,
                Coefficient.constant(0)));
        assertThat(system.solve(4, Vectors.random(system.size(), 3), builder -> builder.projectRightHandSide(true))
                        .converged())
                .isTrue();
    }

    @Test
    void aComplexSystemHasTheNullSpaceOfItsPartsSum() {
        Spread real = Spread.of(Discretisation.of(CUBE.space(), CUBE.mu(), IN_MIDDLE));
        CsrMatrix loss = CUBE.space().mass(IN_MIDDLE).map((i, j, value) -> -value);
        Spread system = real.with(new ComplexMatrix(CUBE.space().curlCurl(CUBE.mu()), loss));
        double[] b = Vectors.random(system.size(), 3);

        List<double[]> found =
                ThreadRanks.run(2, ranks -> system.builder(ranks).build().withoutNullGradients(system.own(b, ranks)));

        assertThat(Spread.joined(found.stream()))
                .containsExactly(real.serial().build().withoutNullGradients(b), within(1e-8));
    }
}
