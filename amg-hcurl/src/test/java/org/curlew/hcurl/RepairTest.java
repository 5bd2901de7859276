package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Orderings;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Netlib;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems that differ from a clean one in form, and must give its solution. */
class RepairTest {
    private static final Sample CLEAN = Sample.q(16);
    private static final double[] B = CLEAN.randomB();
    private static final Solution EXPECTED = CLEAN.solver().solve(B);

    private static void assertClose(double[] x, double[] expected) {
        assertThat(Vectors.distance(x, expected)).isLessThan(1e-6 * Vectors.norm(expected));
    }

    private static Solution solved(Sample sample, double[] b) {
        Solution solution = sample.solver().solve(b);
        assertThat(solution.status()).isEqualTo(Status.CONVERGED);
        assertThat(sample.residual(b, solution.x())).isLessThan(1.1 * solution.tolerance());
        return solution;
    }

    @ParameterizedTest
    @CsvSource({
        "4,identity",
        "4,own diagonal",
        "4,row only",
        "4,1e30",
        "12,identity",
        "12,row only",
        "12,1e30",
        "12,1e14"
    })
    void dirichletRowsOfEveryKindAgreeWithTheReducedSystem(int n, String kind) {
        Mesh mesh = Sample.square(n);
        EdgeSpace reduced = EdgeSpace.dirichlet(mesh);
        Sample all = Sample.of(EdgeSpace.natural(mesh), Sample.BETA);
        IntPredicate fixed = edge -> reduced.unknown(edge) < 0;
        double[] values = Vectors.random(all.size(), 3);
        Arrays.setAll(values, edge -> fixed.test(edge) ? values[edge] : 0);
        double[] lifted = all.randomB();
        all.a().residual(lifted, values, lifted);

        boolean penalty = kind.startsWith("1e");
        boolean keepsColumns = penalty || kind.equals("row only");
        Sample user = all.withA((i, j, value) -> {
            if (i == j && fixed.test(i)) {
                return penalty ? Double.parseDouble(kind) : kind.equals("own diagonal") ? value : 1;
            }
            return !penalty && (fixed.test(i) || (fixed.test(j) && !keepsColumns)) ? 0 : value;
        });
        double[] b = keepsColumns ? all.randomB() : lifted.clone();
        Arrays.setAll(b, edge -> fixed.test(edge) ? user.a().get(edge, edge) * values[edge] : b[edge]);

        Netlib.chooseBackEnd();
        var expected = new DenseVector(reduced.size());
        var inner = new DenseVector(reduced.size());
        Arrays.setAll(inner.getData(), i -> lifted[reduced.edge(i)]);
        new DenseMatrix(Sample.q(n).a()).solve(inner, expected);
        double[] x = solved(user, b).x();
        assertThat(x).hasSize(mesh.edgeCount());
        for (int edge = 0; edge < x.length; edge++) {
            double truth = fixed.test(edge) ? values[edge] : expected.get(reduced.unknown(edge));
            assertThat(x[edge]).isCloseTo(truth, within(fixed.test(edge) ? 1e-9 : 1e-4));
        }
    }

    @Test
    void gWithZerosRoundOffAnUnusedNodeOrTransposedGivesTheSameBits() {
        CsrMatrix g = CLEAN.g();
        CsrMatrix dusty = CsrMatrix.fromRows(g.numRows(), g.numColumns() + 1, (i, row) -> {
            row.addRow(1, g, i);
            row.add(i % g.numColumns(), i % 2 == 0 ? 0 : 1e-17);
        });
        for (CsrMatrix variant : List.of(dusty, g.transposed())) {
            assertThat(new Sample(CLEAN.a(), variant).solver().solve(B).x()).isEqualTo(EXPECTED.x());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 16, 1e-9})
    void edgesFlippedOrScaledByLengthGiveTheSameField(double size) {
        double[] factors = Vectors.random(CLEAN.size(), 4);
        Arrays.setAll(factors, i -> size * Math.signum(factors[i]) * (size == 1 ? 1 : 1 + Math.abs(factors[i])));
        double[] b = new double[B.length];
        Arrays.setAll(b, i -> B[i] / factors[i]);
        Solution solution = solved(CLEAN.rescaled(factors), b);
        double[] x = solution.x();
        Arrays.setAll(x, i -> x[i] / factors[i]);
        assertClose(x, EXPECTED.x());
        assertThat(solution.iterations()).isCloseTo(EXPECTED.iterations(), within(2));
    }

    @Test
    void renumberedEdgesTakeAsManyIterations() {
        int[] order = Sample.shuffled(CLEAN.size());
        var sample =
                new Sample(CLEAN.a().permuted(order), CLEAN.withRowsOfG(order).g());
        Solution solution =
                solved(sample, Arrays.stream(order).mapToDouble(i -> B[i]).toArray());
        assertClose(
                solution.x(),
                Arrays.stream(order).mapToDouble(i -> EXPECTED.x()[i]).toArray());
        assertThat(solution.iterations()).isCloseTo(EXPECTED.iterations(), within(1));
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE,4", "TRIANGLE,16", "QUADRILATERAL,12", "TETRAHEDRON,5", "HEXAHEDRON,5"})
    void boundaryNodesLeftInGAreLeftOutAndNamed(CellType type, int n) {
        EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(type, n));
        Sample clean = Sample.of(space, Sample.BETA);
        CurlSolver solver = CurlSolver.of(clean.a(), space.gradientOverAllNodes());
        assertThat(solver.system().notes()).singleElement().asString().contains("left out nodes", "boundary");
        assertThat(solver.system().level().nodeCount()).isEqualTo(clean.g().numColumns());
        assertClose(
                solver.solve(clean.randomB()).x(),
                solved(clean, clean.randomB()).x());
    }

    @ParameterizedTest
    @CsvSource({"4,20", "16,300", "16,3"})
    void aNegatedRowOfGIsNamed(int n, int row) {
        Sample sample = Sample.q(n).withG((i, j, value) -> i == row - 1 ? -value : value);
        assertThat(sample.solver().system().notes())
                .singleElement()
                .asString()
                .contains("left out node", "in row " + row + " of G");
        solved(sample, sample.randomB());
    }

    @ParameterizedTest
    @EnumSource
    void aMatrixThatIsMostlyOrPartlyMassRaisesNoAlarm(CellType type) {
        Mesh grid = Grids.unit(type, type.dimension() == 2 ? 12 : 5);
        Mesh flat = Sample.bent(grid).moved(point -> {
            point[1] /= 50;
            return point;
        });
        for (Mesh mesh : List.of(grid, flat)) {
            for (double beta : new double[] {1, 1e2, 1e4, 1e8}) {
                Coefficient middle = Coefficient.atCentroids(point -> Math.abs(point[0] - 0.5) < 0.25 ? beta : 1e-2);
                for (Coefficient where : List.of(Coefficient.constant(beta), middle)) {
                    Sample sample = Sample.of(EdgeSpace.dirichlet(mesh), where);
                    assertThat(EdgeSystem.of(sample.a(), sample.g()).notes()).isEmpty();
                }
            }
        }
        EdgeSpace space = EdgeSpace.dirichlet(grid);
        var mass = new Sample(space.mass(Coefficient.constant(1)), space.gradient());
        solved(mass, mass.randomB());
    }

    @Test
    void degenerateSystemsSolve() {
        Mesh twoParts = Sample.part(Sample.square(16), point -> Math.abs(point[0] - 0.5) > 0.0625);
        List<Sample> samples = List.of(
                Sample.q(1),
                Sample.of(EdgeSpace.dirichlet(Grids.box(CellType.TRIANGLE, 300, 1)), Sample.BETA),
                Sample.of(EdgeSpace.natural(Grids.box(CellType.QUADRILATERAL, 100, 1)), 1),
                Sample.of(EdgeSpace.dirichlet(twoParts), Sample.BETA),
                CLEAN.withA((i, j, value) -> i == j ? value : 0),
                CLEAN.withA((i, j, value) -> i == j ? 1e7 * value : value));
        for (Sample sample : samples) {
            solved(sample, sample.randomB());
            Solution zero = sample.solver().solve(new double[sample.size()], sample.randomB());
            assertThat(zero.x()).containsOnly(0);
            assertThat(zero.iterations()).isZero();
            assertThat(zero.converged()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e12, 1e-100, 1e100})
    void scalingAAndBChangesNothing(double factor) {
        Sample sample = CLEAN.withA((i, j, value) -> factor * value);
        Solution solution = solved(sample, Arrays.stream(B).map(v -> factor * v).toArray());
        assertThat(sample.solver().system().notes()).isEmpty();
        assertThat(solution.iterations()).isEqualTo(EXPECTED.iterations());
        assertClose(solution.x(), EXPECTED.x());
    }

    @Test
    void aTinyDomainChangesNothing() {
        Mesh tiny = Sample.square(16).moved(point -> new double[] {1e-4 * point[0], 1e-4 * point[1]});
        assertThat(solved(Sample.of(EdgeSpace.dirichlet(tiny), 1e8 * Sample.BETA), B)
                        .iterations())
                .isEqualTo(EXPECTED.iterations());
        Sample almostSingular = Sample.of(EdgeSpace.dirichlet(tiny), Sample.BETA);
        assertThat(solved(almostSingular, almostSingular.compatibleB()).iterations())
                .isLessThanOrEqualTo(EXPECTED.iterations());
    }

    @Test
    void roundingMayBreakSymmetryOfValuesAndPattern() {
        CsrMatrix dust = CsrMatrix.fromRows(CLEAN.size(), CLEAN.size(), (i, row) -> row.add(i == 9 ? 400 : i, 1e-15));
        CsrMatrix a = CLEAN.a()
                .map((i, j, value) -> i < j ? Math.nextUp(value) : value)
                .plus(1, dust);
        assertClose(solved(new Sample(a, CLEAN.g()), B).x(), EXPECTED.x());
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE,24,1e-12", "TRIANGLE,24,1e-8", "TETRAHEDRON,6,1e-12", "TETRAHEDRON,6,1e-7"})
    void aSlightAsymmetryCostsNoIterations(CellType type, int divisions, double size) {
        Sample exact = Sample.of(EdgeSpace.dirichlet(Grids.unit(type, divisions)), Sample.BETA);
        var noisy = new Sample(exact.a().map((i, j, value) -> value * (1 + size * Math.sin(i + 7.0 * j))), exact.g());
        double[] b = exact.randomB();
        assertThat(solved(noisy, b).iterations())
                .isLessThanOrEqualTo(solved(exact, b).iterations() + 1);
    }

    @Test
    void aToleranceOutOfReachOrACapStillGivesTheBestX() {
        CurlSolver solver = CLEAN.solver();
        double[] zero = new double[B.length];
        Solution strict = solver.solve(B, zero, Stopping.standard().withTolerance(1e-16));
        assertThat(strict.status()).isEqualTo(Status.STAGNATED);
        assertThat(strict.iterations()).isLessThan(4 * EXPECTED.iterations());
        assertThat(strict.notes()).singleElement().asString().contains("can be reached");
        assertClose(strict.x(), EXPECTED.x());
        Solution capped = solver.solve(B, zero, Stopping.standard().withMaxIterations(2));
        assertThat(capped.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(capped.relativeResidual()).isCloseTo(CLEAN.residual(B, capped.x()), within(1e-9));
    }

    @Test
    void anUpdateKeepsTheNumberingAndCanBecomeSingular() {
        CurlSolver first = CLEAN.solver();
        for (double beta : new double[] {5, 0}) {
            Sample next = Sample.of(EdgeSpace.dirichlet(Sample.square(16)), beta);
            CurlSolver updated = first.update(next.a());
            assertThat(updated.system().renumbering()).isSameAs(first.system().renumbering());
            assertThat(updated.system().isSingular()).isEqualTo(beta == 0);
            assertThat(next.residual(
                            next.compatibleB(),
                            updated.solve(next.compatibleB()).x()))
                    .isLessThan(1e-8);
        }
        assertThat(first.solve(B).x()).isEqualTo(EXPECTED.x());
    }

    @ParameterizedTest
    @EnumSource
    void theTunedRenumberingEqualsThePlainOne(CellType type) {
        Sample sample = Sample.of(EdgeSpace.dirichlet(Grids.unit(type, 7).shuffled(2)), Sample.BETA);
        EdgeSystem system = EdgeSystem.of(sample.a(), sample.g());
        int[] edges = system.renumbering().originalEdges();
        int[] nodes = Orderings.reverseCuthillMcKee(sample.g().transposed().times(sample.g()));
        assertThat(system.renumbering().originalNodes()).isEqualTo(nodes);
        assertThat(Arrays.stream(edges).sorted().toArray()).isEqualTo(Indices.identity(sample.size()));
        EdgeLevel level = system.level();
        assertThat(level.matrix().plus(-1, sample.a().permuted(edges)).absoluteRowSums())
                .containsOnly(0);
        assertThat(level.gradient().plus(-1, sample.g().select(edges, nodes)).absoluteRowSums())
                .containsOnly(0);
        long[] keys = new long[edges.length];
        Arrays.setAll(
                keys, e -> 1000L * Math.min(level.tail(e), level.head(e)) + Math.max(level.tail(e), level.head(e)));
        assertThat(Arrays.stream(keys)
                        .filter(key -> key != 1001L * level.ground())
                        .toArray())
                .isSorted();
    }
}
