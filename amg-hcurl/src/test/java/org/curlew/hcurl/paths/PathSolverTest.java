package org.curlew.hcurl.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Threads;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Test;

class PathSolverTest {
    @Test
    void solvesPyAmgsSystemAndMtjsConjugateGradientsAgree() throws IterativeSolverNotConvergedException {
        Path folder = Path.of(System.getProperty("curlew.shared", ""), "data", "pyamg-edge-2d");
        assumeTrue(
                System.getenv("CI") != null || Files.isDirectory(folder), "PyAMG's edge-element system is not at hand");
        CsrMatrix a = MatrixMarket.readMatrix(folder.resolve("A.mtx"));
        double[] b = MatrixMarket.readVector(folder.resolve("b.mtx"));
        CurlSolver solver = solver(a, MatrixMarket.readMatrix(folder.resolve("G.mtx")));
        Solution solution = solver.solve(b);
        assertThat(solution.relativeResidual()).isLessThanOrEqualTo(1e-8);
        assertThat(solution.iterations()).isLessThanOrEqualTo(10);
        assertThat(solution.x()).hasSize(3152);

        Vector x = new DenseVector(b.length);
        var cg = new CG(x);
        cg.setPreconditioner(solver.preconditioner());
        cg.setIterationMonitor(new DefaultIterationMonitor(50, 1e-8, 0, 1e10));
        cg.solve(a, new DenseVector(b), x);
        assertThat(cg.getIterationMonitor().iterations())
                .isBetween(solution.iterations() - 1, solution.iterations() + 1);
        assertThat(x.add(-1, new DenseVector(solution.x())).norm(Vector.Norm.Two))
                .isLessThan(1e-6 * Vectors.norm(solution.x()));
    }

    @Test
    void theAutomaticSmootherIsThePapers() {
        EdgeLevel level = PathCoarseningTest.level(Grids.unit(CellType.TRIANGLE, 16));
        assertThat(solver(level.matrix(), level.gradient()).smootherName()).isEqualTo("schwarz-l1");
    }

    @Test
    void aWrapperGetsTheSameSmootherAndSoTheSameSolution() {
        EdgeLevel level = PathCoarseningTest.level(Grids.unit(CellType.TRIANGLE, 24));
        double[] b = Vectors.random(level.edgeCount(), 1);
        CurlSolver wrapped = CurlSolver.builder(level.matrix(), level.gradient())
                .coarsening(fine -> PathCoarsening.paper().coarsen(fine))
                .build();

        assertThat(wrapped.solve(b).x())
                .isEqualTo(solver(level.matrix(), level.gradient()).solve(b).x());
    }

    @Test
    void theGalerkinProductLearnsThatTheInterpolationIsHarmonic() {
        EdgeLevel level = PathCoarseningTest.level(Grids.unit(CellType.TRIANGLE, 8));
        var asked = new AtomicInteger();
        var spy = new Interpolation() {
            @Override
            public CsrMatrix interpolate(CsrMatrix a, Splitting splitting) {
                return Interpolation.harmonic().interpolate(a, splitting);
            }

            @Override
            public boolean isHarmonic() {
                return asked.incrementAndGet() > 0;
            }
        };

        assertThat(PathCoarsening.paper().withInterpolation(spy).coarsen(level)).isPresent();
        assertThat(asked).hasPositiveValue();
    }

    @Test
    void theBitsDoNotDependOnTheThreads() {
        EdgeLevel level = PathCoarseningTest.level(Grids.unit(CellType.TRIANGLE, 128));
        double[] b = Vectors.random(level.edgeCount(), 1);
        int before = Threads.count();
        try {
            Threads.setCount(1);
            double[] alone = solver(level.matrix(), level.gradient()).solve(b).x();
            Threads.setCount(4);
            assertThat(solver(level.matrix(), level.gradient()).solve(b).x()).isEqualTo(alone);
        } finally {
            Threads.setCount(before);
        }
    }

    private static CurlSolver solver(CsrMatrix a, CsrMatrix g) {
        return CurlSolver.builder(a, g).coarsening(PathCoarsening.paper()).build();
    }
}
