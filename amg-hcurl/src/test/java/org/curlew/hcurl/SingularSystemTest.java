package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmDenseEVD;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.Wording;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SingularSystemTest {
    /** Where beta is 0, and what the walls are. */
    record Case(CellType type, boolean natural, String middle) {
        Sample at(int n, double air) {
            Mesh grid = Grids.unit(type, n);
            Mesh mesh = Sample.bent(middle.equals("hole") ? Sample.part(grid, point -> !Sample.inMiddle(point)) : grid);
            return Sample.of(
                    natural ? EdgeSpace.natural(mesh) : EdgeSpace.dirichlet(mesh),
                    Coefficient.atCentroids(point -> middle.equals("conductor") && Sample.inMiddle(point) ? 1 : air));
        }
    }

    static List<Case> cases() {
        List<Case> cases = new ArrayList<>();
        for (CellType type : List.of(CellType.TRIANGLE, CellType.QUADRILATERAL, CellType.TETRAHEDRON)) {
            for (String middle : List.of("air", "conductor", "hole")) {
                cases.addAll(List.of(new Case(type, false, middle), new Case(type, true, middle)));
            }
        }
        return cases;
    }

    static List<Case> smallCases() {
        return cases().stream().filter(c -> c.type == CellType.QUADRILATERAL).toList();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void convergesWithNoFlagAlmostAsFastAsItsNeighbour(Case where) {
        int n = where.type.dimension() == 2 ? 16 : 8;
        Sample sample = where.at(n, 0);
        CurlSolver solver = sample.solver();
        assertThat(solver.system().notes()).singleElement().asString().contains("singular region");
        double[] b = sample.compatibleB();
        Solution solution = solver.solve(b);
        assertThat(solution.status()).isEqualTo(Status.CONVERGED);
        assertThat(sample.residual(b, solution.x())).isLessThan(1e-8);
        Sample neighbour = where.at(n, 1e-3);
        assertThat(2 * solution.iterations())
                .isLessThanOrEqualTo(
                        3 * neighbour.solver().solve(neighbour.compatibleB()).iterations());
    }

    @ParameterizedTest
    @MethodSource("smallCases")
    void measuresAndRemovesThePartOfBThatADenseEigensolverFinds(Case where) throws NotConvergedException {
        Sample sample = where.at(8, 0);
        double[] b = sample.randomB();
        double[] compatible = b.clone();
        SymmDenseEVD eigen = SymmDenseEVD.factorize(new DenseMatrix(sample.a()));
        var weights = new DenseVector(b.length);
        eigen.getEigenvectors().transMult(new DenseVector(b), weights);
        for (int k = 0; k < b.length; k++) {
            weights.set(k, eigen.getEigenvalues()[k] < 1e-9 ? weights.get(k) : 0);
        }
        eigen.getEigenvectors().multAdd(-1, weights, new DenseVector(compatible, false));
        double part = Vectors.norm(weights.getData()) / Vectors.norm(b);

        CurlSolver.Builder builder = CurlSolver.builder(sample.a(), sample.g()).coarsestSize(20);
        Solution refused = builder.build().solve(b);
        assertThat(refused.status()).isEqualTo(Status.INCOMPATIBLE);
        assertThat(refused.relativeResidual()).isCloseTo(part, withinPercentage(1e-3));
        assertThat(refused.notes()).anyMatch(note -> note.contains(Wording.twoDigits(part)));

        assertThat(refused.notes()).anyMatch(note -> note.contains("solves for the rest"));
        Solution cutShort = builder.build()
                .solve(b, new double[b.length], Stopping.standard().withMaxIterations(1));
        assertThat(cutShort.status()).isEqualTo(Status.INCOMPATIBLE);
        assertThat(cutShort.notes()).noneMatch(note -> note.contains("solves for the rest"));

        Solution projected = builder.projectRightHandSide(true).build().solve(b);
        assertThat(projected.status()).isEqualTo(Status.CONVERGED);
        assertThat(sample.residual(compatible, projected.x())).isLessThan(1.01e-8);
        assertThat(projected.notes()).anyMatch(note -> note.contains(Wording.twoDigits(part)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 8e-9, 2e-8, 1e-4, 1e3})
    void aGradientInTheAirIsIncompatibleOnceItExceedsTheTolerance(double size) {
        Sample sample = new Case(CellType.TRIANGLE, false, "conductor").at(16, 0);
        double[] hat = new double[sample.g().numColumns()];
        hat[16] = 1;
        double[] gradient = sample.g().times(hat);
        double[] b = sample.compatibleB();
        Vectors.addScaled(size * Vectors.norm(b) / Vectors.norm(gradient), gradient, b);
        Solution solution = sample.solver().solve(b);
        assertThat(solution.status()).isEqualTo(size < 1e-8 ? Status.CONVERGED : Status.INCOMPATIBLE);
        assertThat(solution.relativeResidual()).isCloseTo(sample.residual(b, solution.x()), withinPercentage(1e-3));
        assertThat(sample.residual(sample.compatibleB(), solution.x())).isLessThan(1e-8 * Math.max(1, size));
        assertThat(Vectors.distance(sample.solver().system().withoutNullGradients(b), sample.compatibleB()))
                .isLessThan(1e-13 * Vectors.norm(b));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4})
    void copesWithJumpsInMuNaturalWallsAndAWeakConductor(double conductor) {
        EdgeSpace space = EdgeSpace.natural(Sample.bent(Sample.square(64)));
        Coefficient mu =
                Coefficient.atCentroids(point -> Math.sin(9 * point[0]) * Math.sin(7 * point[1]) > 0 ? 10 : 0.1);
        Coefficient beta = Coefficient.atCentroids(point -> Sample.inMiddle(point) ? conductor : 0);
        var sample = new Sample(space.matrix(mu, beta), space.gradient());
        CurlSolver solver = sample.solver();
        double[] b = solver.system().withoutNullGradients(sample.randomB());
        Solution solution = solver.solve(b);
        assertThat(solution.status()).isEqualTo(Status.CONVERGED);
        assertThat(sample.residual(b, solution.x())).isLessThan(1.1 * solution.tolerance());
        Solution neighbour = CurlSolver.of(space.matrix(mu, Coefficient.constant(1e-4)), space.gradient())
                .solve(b);
        assertThat(2 * solution.iterations()).isLessThanOrEqualTo(3 * neighbour.iterations());
    }

    @Test
    void aToleranceOutOfReachStagnatesAndDoesNotBlameB() {
        Sample sample = new Case(CellType.TRIANGLE, true, "hole").at(16, 0);
        double[] b = sample.compatibleB();
        Solution solution = sample.solver()
                .solve(b, new double[b.length], Stopping.standard().withTolerance(1e-17));
        assertThat(solution.status()).isEqualTo(Status.STAGNATED);
        assertThat(sample.residual(b, solution.x())).isLessThan(1e-11);
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 15})
    void survivesAFileWithFewerDigitsAndScaledUnknowns(int digits) {
        Sample exact = new Case(CellType.TRIANGLE, false, "conductor").at(16, 0);
        double[] factors = Vectors.random(exact.size(), 8);
        Arrays.setAll(factors, i -> 1e3 * (2 + factors[i]));
        Sample sample = exact.rescaled(factors).rounded(digits);
        assertThat(sample.solver().system().isSingular()).isTrue();
        assertThat(sample.solver().solve(sample.compatibleB()).status()).isEqualTo(Status.CONVERGED);
        assertThat(sample.solver().solve(sample.randomB()).status()).isEqualTo(Status.INCOMPATIBLE);
    }

    @ParameterizedTest
    @MethodSource("smallCases")
    void thePreconditionerKeepsAnOutsideLoopFromTurningRound(Case where) {
        Sample sample = where.at(32, 0);
        var preconditioner = sample.solver().preconditioner();
        ApproximateInverse cycle = (r, z) -> preconditioner.apply(new DenseVector(r, false), new DenseVector(z, false));
        KrylovMethod.Steps steps = KrylovMethod.PCG.start(LinearSystem.of(sample.a()), cycle);
        double[] b = sample.compatibleB();
        double[] r = b.clone();
        double[] x = new double[b.length];

        for (int step = 0; step < 40 && Vectors.norm(r) > 1e-13 * Vectors.norm(b); step++) {
            steps.advance(x, r);
        }

        assertThat(sample.residual(b, x)).isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyNumberOfHolesCostsNoIterations(boolean natural) {
        Mesh mesh = Sample.part(Sample.square(60), p -> (int) (60 * p[0]) % 6 != 3 || (int) (60 * p[1]) % 6 != 3);
        Sample sample = Sample.of(natural ? EdgeSpace.natural(mesh) : EdgeSpace.dirichlet(mesh), 0);
        double[] b = sample.solver().system().withoutNullGradients(sample.randomB());

        Solution solution = sample.solver().solve(b);

        assertThat(sample.residual(b, solution.x())).isLessThan(1e-8);
        assertThat(solution.iterations()).isLessThan(30);
    }

    @Test
    void rowsOfGWithTheWrongSignHideNoNullField() {
        Sample right = new Case(CellType.TRIANGLE, true, "hole").at(24, 0);
        Sample wrong = right.withG((edge, node, value) -> edge % 400 == 200 ? -value : value);
        double[] b = right.randomB();

        Solution solution = CurlSolver.builder(wrong.a(), wrong.g())
                .projectRightHandSide(true)
                .build()
                .solve(b);

        assertThat(right.residual(right.solver().system().withoutNullGradients(b), solution.x()))
                .isLessThan(2e-8);
    }
}
