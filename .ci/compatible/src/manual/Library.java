package manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.hcurl.AutomaticCoarsening;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.catalogue.Listing;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.paths.PathMatcher;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Threads;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;

/** The tables and prose of library.md, systems.md, files.md and refinement.md. */
final class Library {
    private Library() {}

    static void run() throws IOException {
        Inputs square = Inputs.square();
        matrices();
        solving(square);
        coarsenings(square, Inputs.cube());
        smoothers(square);
        options(square);
        names(square);
        otherSystems(square);
    }

    private static void matrices() throws IOException {
        int[] starts = {0, 2, 3};
        int[] columns = {0, 1, 1};
        double[] values = {1, 2, 3};
        Path real = Files.writeString(Path.of("real.txt"), "1 1 1\n1 2 2\n2 2 3\n");
        Path complex = Files.writeString(Path.of("complex.txt"), "1 1 7 1\n1 2 7 2\n2 2 7 3\n");
        for (CsrMatrix matrix : List.of(
                MatrixMarket.readMatrix(real),
                MatrixMarket.readComplexMatrix(complex).imaginary(),
                CsrMatrix.of(2, 2, starts, columns, values),
                CsrMatrix.wrap(2, 2, starts, columns, values),
                new Triplets(2, 2)
                        .add(1, 1, 1)
                        .add(0, 0, 1)
                        .add(0, 1, 2)
                        .add(1, 1, 2)
                        .toMatrix(),
                CsrMatrix.copyOf(new DenseMatrix(new double[][] {{1, 2}, {0, 3}})))) {
            assertThat(Expect.product(matrix, new double[] {1, 10})).containsExactly(21, 30);
        }
        assertThatThrownBy(() -> CsrMatrix.of(2, 1, starts, columns, values)).isInstanceOf(InputException.class);
    }

    private static void solving(Inputs in) {
        CurlSolver solver = CurlSolver.of(in.a, in.g);
        double[] other = Vectors.random(in.b.length, 2);
        List<Solution> both = solver.solveAll(in.b, other);
        Expect.solves(in.a, in.b, both.get(0));
        Expect.solves(in.a, other, both.get(1));

        double[] x = solver.solve(in.b).x();
        Threads.setCount(1);
        assertThat(solver.solve(in.b).x()).isEqualTo(x);

        CsrMatrix newA = in.a.plus(2, in.m);
        Expect.solves(newA, in.b, solver.update(newA).solve(in.b));

        double[] load = in.space.nodalSpace().load(point -> 1);
        Expect.solves(
                in.laplacian,
                load,
                CurlSolver.builder(EdgeSystem.builder(in.laplacian)).build().solve(load));
    }

    private static void coarsenings(Inputs square, Inputs cube) {
        for (EdgeCoarsening coarsening : List.of(
                new AutomaticCoarsening(),
                new Merging(),
                new Agglomeration(),
                Aggregation.smoothed(),
                Aggregation.reitzinger(),
                PathCoarsening.of(NodalSplitter.structural(), PathMatcher.greedy()),
                PathCoarsening.paper().withRowLimit(2000).withDistance(3),
                RefinementCoarsening.ref(square.problem).continuedBy(new AutomaticCoarsening()),
                RefinementCoarsening.geo(square.space),
                RefinementCoarsening.injection(square.space))) {
            assertThat(square.isSolvedBy(square.builder().coarsening(coarsening))
                            .hierarchy()
                            .levelCount())
                    .isGreaterThan(1);
        }
        cube.isSolvedBy(
                CurlSolver.builder(EdgeSystem.builder(cube.problem).build()).coarsening(new HiptmairXu()));
    }

    private static void smoothers(Inputs in) {
        EdgeSystem system = EdgeSystem.builder(in.problem).build();
        for (EdgeSmoother smoother : List.of(
                EdgeSmoothers.auto(),
                EdgeSmoothers.hybrid(),
                EdgeSmoothers.schwarz(),
                EdgeSmoothers.schwarzL1(),
                EdgeSmoothers.patches(),
                EdgeSmoothers.localPatches(),
                EdgeSmoothers.withNodalCycle(EdgeSmoothers.hybrid()),
                EdgeSmoothers.withLayerSolve(EdgeSmoothers.hybrid()),
                EdgeSmoothers.withVectorCycles(EdgeSmoothers.hybrid()))) {
            in.isSolvedBy(CurlSolver.builder(system).smoother(smoother));
        }
    }

    private static void options(Inputs in) {
        for (Cycle cycle : List.<Cycle>of(Cycle.AUTO, Cycle.V, Cycle.W, level -> 1 + level % 2)) {
            in.isSolvedBy(in.builder().cycle(cycle).coarsestSize(10).renumber(false));
        }
        for (KrylovMethod method : List.of(
                KrylovMethod.PCG,
                KrylovMethod.COCR,
                KrylovMethod.FGMRES,
                KrylovMethod.flexibleGmres(5),
                KrylovMethod.STATIONARY)) {
            in.isSolvedBy(in.builder().krylov(method));
        }
        assertThat(in.isSolvedBy(in.builder().coarsestSize(10).maxLevels(2))
                        .hierarchy()
                        .levelCount())
                .isEqualTo(2);
        for (Stopping early : List.of(
                Stopping.standard().withMaxIterations(2),
                Stopping.standard().withMonitor((iteration, residual) -> iteration < 2))) {
            Solution stopped = in.builder().stopping(early).build().solve(in.b);
            assertThat(stopped.converged()).isFalse();
            assertThat(stopped.iterations()).isEqualTo(2);
        }

        assertThat(CurlSolver.of(in.k, in.g).solve(in.b).converged()).isFalse();
        Solution projected = CurlSolver.builder(in.k, in.g)
                .projectRightHandSide(true)
                .build()
                .solve(in.b);
        assertThat(projected.converged()).isTrue();
        assertThat(projected.notes()).isNotEmpty();
    }

    private static void names(Inputs in) {
        Catalogue catalogue = Catalogue.builtIn();
        in.isSolvedBy(in.builder().coarsening(catalogue.coarsening("ref", in.problem)));
        assertThat(catalogue.needsMesh("ref")).isTrue();
        assertThat(catalogue.needsMesh("merging")).isFalse();
        assertThat(catalogue.coarsenings()).extracting(Listing::name).contains("merging");
        assertThat(catalogue.pathMatchers()).extracting(Listing::name).contains("greedy");
        assertThat(catalogue.smoothers()).extracting(Listing::name).contains("hybrid");
        assertThat(catalogue.smootherSuffixes())
                .anyMatch(suffix -> suffix.name().endsWith("nodal"));
        assertThat(catalogue.nodalSplitters())
                .anyMatch(splitter -> !splitter.description().isEmpty()
                        && splitter.parameters().containsKey("threshold"));
        assertThatThrownBy(() -> catalogue.smoother("unheard-of")).isInstanceOf(InputException.class);
    }

    private static void otherSystems(Inputs in) {
        ComplexVector x = CurlSolver.builder(EdgeSystem.builder(new ComplexMatrix(in.k, in.m), in.g))
                .build()
                .solve(new ComplexVector(in.b, in.b))
                .x();
        Expect.near(Expect.plus(Expect.product(in.k, x.real()), -1, Expect.product(in.m, x.imaginary())), in.b, 1e-6);

        CsrMatrix wave = in.k.plus(-15, in.m);
        EdgeSystem.Builder waves = EdgeSystem.builder(wave, in.g).definite(in.k.plus(15, in.m));
        Expect.solves(wave, in.b, CurlSolver.builder(waves).build().solve(in.b));

        // The coarser mesh's space stands in for a lower order.
        EdgeSpace lower = in.space.coarser().orElseThrow();
        in.isSolvedBy(CurlSolver.builder(
                EdgeSystem.builder(in.a, in.g).lowestOrder(in.space.prolongationFrom(lower), lower.gradient())));
    }
}
