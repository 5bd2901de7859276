package org.curlew.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistributedSolverTest {
    static final Coefficient MASS = Coefficient.constant(1);
    static final Coefficient IN_MIDDLE =
            Coefficient.atCentroids(x -> Arrays.stream(x).allMatch(c -> Math.abs(c - 0.5) < 0.25) ? 10 : 0);
    static final Discretisation CUBE = Spread.cube(CellType.TETRAHEDRON, 8, MASS);

    private static void assertSolvesAsSerially(Spread system, int ranks) {
        double[] b = Vectors.random(system.size(), 3);
        Solution serial = system.serial().build().solve(b);
        Solution found = system.solve(ranks, b);
        assertThat(found.converged()).isTrue();
        assertThat(system.residual(b, found.x())).isLessThan(1.01e-8);
        assertThat(found.iterations()).isLessThanOrEqualTo((int) (1.25 * serial.iterations()) + 3);
    }

    @ParameterizedTest
    @CsvSource({
        "TETRAHEDRON, 8, 1",
        "TETRAHEDRON, 8, 2",
        "TETRAHEDRON, 8, 7",
        "HEXAHEDRON, 10, 5",
        "TRIANGLE, 30, 4",
        "QUADRILATERAL, 30, 3"
    })
    void solvesFromAnyFormOfTheGradient(CellType type, int n, int ranks) {
        Discretisation problem = Spread.cube(type, n, MASS);
        assertSolvesAsSerially(Spread.of(problem), ranks);
        assertSolvesAsSerially(Spread.of(problem.matrix(), problem.gradient()), ranks);
        assertSolvesAsSerially(Spread.of(problem.matrix(), problem.space().gradientOverAllNodes()), ranks);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void hugeRowsHideNoOthers(double inAir) {
        Discretisation problem =
                Spread.cube(CellType.TETRAHEDRON, 8, Coefficient.atCentroids(x -> x[0] < 0.5 ? 1e14 : inAir));
        double[] exact = Vectors.random(problem.matrix().numRows(), 5);

        Solution found = Spread.of(problem).solve(3, problem.matrix().times(exact));

        double[] error = found.x().clone();
        Vectors.addScaled(-1, exact, error);
        CsrMatrix curl = problem.space().curlCurl(MASS);
        assertThat(found.converged()).isTrue();
        assertThat(Vectors.norm(curl.times(error))).isLessThan(1e-5 * Vectors.norm(curl.times(exact)));
    }

    @Tag("slow")
    @Test
    void coarseLevelsMoveToFewerRanks() {
        Spread system = Spread.of(Spread.cube(CellType.TETRAHEDRON, 23, MASS));
        assertSolvesAsSerially(system, 6);
        List<LevelTable.Row> levels = ThreadRanks.run(
                        6,
                        ranks -> system.builder(ranks)
                                .coarsening(new Merging())
                                .build()
                                .levelTable()
                                .rows())
                .get(0);
        assertThat(levels.get(0))
                .isEqualTo(new LevelTable.Row(
                        "ranks: 6",
                        0,
                        system.size(),
                        system.a().real().filter((i, j, value) -> value != 0).entryCount()));
        assertThat(levels.get(1).label()).matches("ranks: [2-5]");
        assertThat(levels.get(2).label()).isEqualTo("ranks: 1");
    }

    @Test
    void theWallsOfAReducedGradientCoarsenToo() {
        Spread system = Spread.of(CUBE.matrix(), CUBE.gradient());
        long coarse = ThreadRanks.run(
                        2,
                        ranks -> system.builder(ranks)
                                .build()
                                .levelTable()
                                .rows()
                                .get(1)
                                .unknowns())
                .get(0);
        assertThat(coarse).isLessThan((long)
                (1.3 * system.serial().build().levels().get(1).edgeCount()));
    }

    @Test
    void stretchedCellsTakePatches() {
        Mesh needles = Grids.unit(CellType.TETRAHEDRON, 9).moved(x -> new double[] {x[0], x[1], 100 * x[2]});
        Discretisation problem = Discretisation.of(EdgeSpace.dirichlet(needles), MASS, Coefficient.constant(0.01));
        assertSolvesAsSerially(Spread.of(problem), 5);
        assertSolvesAsSerially(Spread.of(problem.matrix(), problem.gradient()), 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void moreRanksThanUnknownsStillSolve(int n) {
        Spread system = Spread.of(Spread.cube(CellType.TETRAHEDRON, n, MASS));
        double[] b = Vectors.random(system.size(), 1);
        assertThat(system.residual(b, system.solve(9, b).x())).isLessThan(1e-8);
        assertThat(system.solve(9, new double[b.length]).iterations()).isZero();
    }

    @Test
    void numbersBeyond32BitsAndARerunGiveTheSameBits() {
        Spread plain = Spread.of(CUBE);
        double[] b = Vectors.random(plain.size(), 3);
        assertThat(new Spread(plain.a(), plain.g(), plain.full(), plain.axes(), 1L << 40)
                        .solve(4, b)
                        .x())
                .isEqualTo(plain.solve(4, b).x());
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"auto", "patches", "nodal", "vector", "twice"})
    void theCycleIsSymmetricAndPositive(String name) {
        EdgeSmoother smoother = Map.of(
                        "auto",
                        EdgeSmoothers.auto(),
                        "patches",
                        EdgeSmoothers.patches(),
                        "nodal",
                        EdgeSmoothers.withNodalCycle(EdgeSmoothers.patches()),
                        "vector",
                        EdgeSmoothers.withVectorCycles(EdgeSmoothers.hybrid()),
                        "twice",
                        EdgeSmoothers.twice(EdgeSmoothers.withNodalCycle(EdgeSmoothers.hybrid())))
                .get(name);
        Spread system = Spread.of(Spread.cube(CellType.TETRAHEDRON, 14, MASS));
        double[] products = ThreadRanks.run(6, ranks -> {
                    double[] found = new double[3];
                    KrylovMethod probe = (a, cycle) -> {
                        double[] u = Vectors.random(a.size(), ranks.rank());
                        double[] v = Vectors.random(a.size(), 100 + ranks.rank());
                        double[] image = new double[u.length];
                        cycle.apply(u, image);
                        found[0] = a.dot(v, image);
                        found[1] = a.dot(u, image);
                        cycle.apply(v, image);
                        found[2] = a.dot(u, image);
                        return KrylovMethod.PCG.start(a, cycle);
                    };
                    system.builder(ranks)
                            .smoother(smoother)
                            .krylov(probe)
                            .build()
                            .solve(system.own(Vectors.random(system.size(), 1), ranks));
                    return found;
                })
                .get(0);
        assertThat(products[1]).isPositive();
        assertThat(products[0]).isCloseTo(products[2], within(1e-11 * products[1]));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e9, 1e16, 1e30})
    void rowsThatImposeAValueAgreeWithTheSerialSolver(double penalty) {
        EdgeSpace all = EdgeSpace.natural(CUBE.mesh());
        IntPredicate fixed = edge -> CUBE.space().unknown(edge) < 0;
        CsrMatrix a = all.matrix(CUBE.mu(), MASS)
                .map((i, j, value) ->
                        !fixed.test(i) ? value : i == j ? Math.max(1, penalty) : penalty == 0 ? 0 : value);
        double[] b = Vectors.random(a.numRows(), 5);
        Arrays.setAll(b, i -> fixed.test(i) ? b[i] * Math.max(1, penalty) : b[i]);
        Spread system = Spread.of(a, all.gradient());
        double[] expected = system.serial().build().solve(b).x();
        Solution found = system.solve(4, b);
        assertThat(found.converged()).isTrue();
        assertThat(Vectors.distance(found.x(), expected)).isLessThan(1e-6 * Vectors.norm(expected));
    }

    @Test
    void anUpdateSolvesTheNewValuesAndLeavesTheOldSolver() {
        Spread old = Spread.of(CUBE.matrix(), CUBE.gradient());
        Spread changed = old.with(ComplexMatrix.of(
                CUBE.space().matrix(MASS, IN_MIDDLE).plus(1, CUBE.space().mass(MASS))));
        double[] b = Vectors.random(old.size(), 3);

        List<List<double[]>> found = ThreadRanks.run(4, ranks -> {
            DistributedSolver first = old.builder(ranks).build();
            return List.of(
                    first.update(changed.rows(ranks)).solve(old.own(b, ranks)).x(),
                    first.solve(old.own(b, ranks)).x());
        });

        assertThat(changed.residual(b, Spread.joined(found.stream().map(pair -> pair.get(0)))))
                .isLessThan(1.01e-8);
        assertThat(old.residual(b, Spread.joined(found.stream().map(pair -> pair.get(1)))))
                .isLessThan(1.01e-8);
    }

    @Test
    void theResidualIsThatOfTheEntriesAsTheyWereGiven() {
        Spread system = Spread.of(CUBE)
                .with(ComplexMatrix.of(CUBE.matrix().map((i, j, value) -> i < j ? value * (1 + 1e-11) : value)));
        double[] b = Vectors.random(system.size(), 3);
        Solution found = system.solve(3, b);
        assertThat(system.residual(b, found.x())).isCloseTo(found.relativeResidual(), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1, 0})
    void complexSystemsMeetTheTrueResidual(int sign) {
        CsrMatrix mass = CUBE.space().mass(IN_MIDDLE).map((i, j, value) -> sign * value);
        Spread system = Spread.of(CUBE)
                .with(new ComplexMatrix(sign == 0 ? CUBE.matrix() : CUBE.space().curlCurl(CUBE.mu()), mass));
        ComplexVector b =
                system.a().times(new ComplexVector(Vectors.random(system.size(), 1), Vectors.random(system.size(), 2)));
        List<ComplexSolution> parts = ThreadRanks.run(
                5,
                ranks -> system.builder(ranks)
                        .build()
                        .solve(new ComplexVector(system.own(b.real(), ranks), system.own(b.imaginary(), ranks))));
        var x = new ComplexVector(
                Spread.joined(parts.stream().map(part -> part.x().real())),
                Spread.joined(parts.stream().map(part -> part.x().imaginary())));
        assertThat(parts.get(0).converged()).isTrue();
        assertThat(Vectors.distance(system.a().times(x).stacked(), b.stacked()))
                .isLessThan(1.01e-8 * Vectors.norm(b.stacked()));
        assertThat(parts.get(0).iterations())
                .isLessThanOrEqualTo(
                        (int) (1.25 * system.serial().build().solve(b).iterations()) + 3);
    }

    @Test
    void aGuessIsUsedAndOneRankCanCancel() {
        Spread system = Spread.of(CUBE);
        double[] b = Vectors.random(system.size(), 3);
        List<List<Solution>> results = ThreadRanks.run(3, ranks -> {
            DistributedSolver solver = system.builder(ranks).build();
            double[] own = system.own(b, ranks);
            Stopping impatient = Stopping.standard().withMonitor((step, residual) -> ranks.rank() != 2 || step < 4);
            return List.of(
                    solver.solve(own, new double[own.length], impatient),
                    solver.solve(own, solver.solve(own).x(), Stopping.standard()));
        });
        assertThat(results).allSatisfy(pair -> {
            assertThat(pair.get(0).status()).isEqualTo(Status.CANCELLED);
            assertThat(pair.get(0).iterations()).isEqualTo(4);
            assertThat(pair.get(1).iterations()).isZero();
        });
    }

    private static void assertRefusedOnAllRanks(Spread system, double[] b, String... texts) {
        List<String> messages = ThreadRanks.run(
                4,
                ranks -> assertThrows(
                                InputException.class,
                                () -> system.builder(ranks).build().solve(system.own(b, ranks)))
                        .getMessage());
        assertThat(Set.copyOf(messages)).singleElement().asString().contains(texts);
    }

    @Test
    void badInputOnOneRankIsRefusedOnAll() {
        CsrMatrix a = CUBE.matrix();
        CsrMatrix g = CUBE.gradient();
        int row = a.numRows() - 7;
        double[] b = Vectors.random(a.numRows(), 1);
        String named = "row " + (row + 1);
        assertRefusedOnAllRanks(Spread.of(a.map((i, j, value) -> i == row ? Double.NaN : value), g), b, "NaN", named);
        assertRefusedOnAllRanks(Spread.of(a.filter((i, j, value) -> i != row), g), b, "empty", named);
        assertRefusedOnAllRanks(
                Spread.of(a.map((i, j, value) -> i == row && j != i ? 2 * value : value), g),
                b,
                "not symmetric",
                "" + (row + 1));
        assertRefusedOnAllRanks(Spread.of(a, g.map((i, j, value) -> 2 * value)), b, "of G", "serial only");
        assertRefusedOnAllRanks(
                Spread.of(CUBE.space().curlCurl(MASS).plus(-5, CUBE.space().mass(MASS)), g),
                b,
                "indefinite",
                "serial only");
        assertRefusedOnAllRanks(
                Spread.of(a, g.map((i, j, value) -> i % 2 == 0 ? -value : value)), b, "G is not the gradient");
        b[row] = Double.POSITIVE_INFINITY;
        assertRefusedOnAllRanks(Spread.of(a, g), b, "b holds Infinity", named);
    }

    @Test
    void rowsThatTwoRanksClaimAreRefused() {
        RowBlock one = RowBlock.of(0, new int[] {0, 1}, new long[] {0}, new double[] {1});
        assertThat(ThreadRanks.run(
                        2,
                        ranks -> assertThrows(
                                        InputException.class,
                                        () -> DistributedSolver.builder(ranks, one, one)
                                                .build())
                                .getMessage()))
                .allSatisfy(message -> assertThat(message).contains("rows of rank 1", "rank 0"));
    }
}
