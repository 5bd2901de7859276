package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a solver does, and says, when a method lets it down. */
class SafeguardsTest {
    private static final Sample CUBE =
            Sample.of(EdgeSpace.dirichlet(Sample.bent(Grids.unit(CellType.TETRAHEDRON, 7))), 1);

    /** Keeps all edges but the last few. */
    private static Optional<EdgeCoarsening.Step> dropAFew(EdgeLevel level) {
        int[] kept = Indices.identity(level.edgeCount() - 5);
        return Optional.of(new EdgeCoarsening.Step(
                CoarseSpace.of(CsrMatrix.identity(level.edgeCount()).selectColumns(kept)),
                level.gradient().select(kept, Indices.identity(level.nodeCount())),
                SafeguardsTest::dropAFew));
    }

    @Test
    void aCoarseningThatBarelyShrinksIsEndedWithANote() {
        CurlSolver solver = CurlSolver.builder(CUBE.a(), CUBE.g())
                .coarsening(SafeguardsTest::dropAFew)
                .build();

        assertThat(solver.levels()).hasSize(2);
        assertThat(solver.notes()).singleElement().asString().contains("keeps 99%", "solved directly");
        assertThat(solver.solve(CUBE.randomB()).converged()).isTrue();
    }

    @Test
    void aFactorThatWouldBeTooLargeIsAvoidedWithANote() {
        Sample large = Sample.of(EdgeSpace.dirichlet(Grids.unit(CellType.TETRAHEDRON, 22)), 1e4);
        CurlSolver solver = CurlSolver.builder(large.a(), large.g())
                .coarsening(level -> Optional.empty())
                .build();

        assertThat(solver.multigrid().factorsCoarsestLevel()).isFalse();
        assertThat(solver.notes()).singleElement().asString().contains("factor would be too large");
        assertThat(solver.solve(large.randomB()).converged()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aMonitorSeesEveryStepAndCanCancelAndALimitHolds(double beta) {
        Mesh mesh = Sample.part(Sample.bent(Sample.square(40)), point -> !Sample.inMiddle(point));
        Sample sample = Sample.of(EdgeSpace.natural(mesh), beta);
        CurlSolver solver = CurlSolver.builder(sample.a(), sample.g())
                .projectRightHandSide(true)
                .build();
        double[] b = sample.randomB();
        double[] zero = new double[b.length];
        List<Integer> steps = new ArrayList<>();

        Solution whole = solver.solve(b, zero, Stopping.standard().withMonitor((step, residual) -> steps.add(step)));
        Solution cancelled = solver.solve(b, zero, Stopping.standard().withMonitor((step, residual) -> step < 3));
        Solution limited = solver.solve(b, zero, Stopping.standard().withMaxIterations(4));

        assertThat(whole.converged()).isTrue();
        assertThat(steps)
                .isEqualTo(IntStream.rangeClosed(1, whole.iterations()).boxed().toList());
        assertThat(List.of(cancelled.status(), cancelled.iterations())).containsExactly(Status.CANCELLED, 3);
        assertThat(List.of(limited.status(), limited.iterations())).containsExactly(Status.ITERATION_LIMIT, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "scaled", "penalised"})
    void aWholeIterationAllocatesNothing(String kind) {
        double[] factors =
                Arrays.stream(Vectors.random(CUBE.size(), 1)).map(v -> 2 + v).toArray();
        Sample sample = switch (kind) {
            case "scaled" -> CUBE.rescaled(factors);
            case "penalised" -> CUBE.withA((i, j, value) -> i == j && i % 500 == 0 ? 1e30 : value);
            default -> CUBE;
        };
        var meter = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] allocated = new long[9];

        sample.solver()
                .solve(
                        sample.randomB(),
                        new double[sample.size()],
                        Stopping.standard().withMonitor((step, residual) -> {
                            allocated[step] = meter.getCurrentThreadAllocatedBytes();
                            return step < 8;
                        }));

        assertThat(IntStream.range(2, 8)
                        .mapToLong(step -> allocated[step + 1] - allocated[step])
                        .min())
                .hasValue(0);
    }
}
