package manual;

import static org.assertj.core.api.Assertions.assertThat;

import org.curlew.gamg.interpolation.InteriorBlocks;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.measures.TwoGrid;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.measures.CommutingDefect;
import org.curlew.hcurl.measures.Diagnosis;
import org.curlew.hcurl.measures.Legality;
import org.curlew.hcurl.paths.NodalGraph;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.mesh.CellType;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;

/** The Java of workbench.md, and the library's classes in paper.md's map. */
final class Measures {
    private Measures() {}

    static void run() {
        var square = new Inputs(CellType.TRIANGLE, 4);
        twoUnknowns();
        diagnosis(square);
        paths(square);
    }

    /** A = [2 -1; -1 2], whose second unknown is coarse. */
    private static void twoUnknowns() {
        CsrMatrix a = new Triplets(2, 2)
                .add(0, 0, 2)
                .add(0, 1, -1)
                .add(1, 0, -1)
                .add(1, 1, 2)
                .toMatrix();
        Splitting splitting = Splitting.ofCoarsePoints(new boolean[] {false, true});
        CoarseSpace space = CoarseSpace.of(a, splitting, Interpolation.ideal());
        Expect.near(Expect.product(space.prolongation(), new double[] {1}), new double[] {0.5, 1}, 1e-12);
        assertThat(InteriorBlocks.of(a, splitting).count()).isEqualTo(1);

        TwoGrid measured = TwoGrid.of(a, Smoothers.l1Jacobi(a), space);
        Expect.near(measured.eta().value(), 1, 1e-9);
        // I - A / 3 has the eigenvalues 0 and 2/3, and the slow error (1, 1) has a quarter of its energy outside P's
        // range.
        Expect.near(measured.smoothingFactor().value(), 4.0 / 9, 1e-9);
        Expect.near(measured.cycle().rate().value(), 1.0 / 9, 1e-9);
        assertThat(measured.bound().value()).isBetween(1.0 / 9 - 1e-9, 1.0);
        Expect.near(
                measured.weakApproximation().value(), 1 / (1 - measured.bound().value()), 1e-9);
    }

    private static void diagnosis(Inputs in) {
        CurlSolver solver = in.builder()
                .coarsening(RefinementCoarsening.ref(in.problem))
                .coarsestSize(50)
                .build();
        Diagnosis diagnosis = Diagnosis.of(solver);
        assertThat(diagnosis.verdict().blame().name()).isEqualTo("NONE");
        assertThat(diagnosis.levels()).hasSize(1);
        assertThat(diagnosis.weakest().orElseThrow().cycle().rate().value()).isBetween(0.01, 0.8);

        Multigrid cycle = solver.multigrid();
        double[] z = new double[in.b.length];
        cycle.apply(in.b, z);
        assertThat(Expect.dot(in.b, z)).isPositive();
    }

    private static void paths(Inputs in) {
        EdgeLevel level = EdgeLevel.of(in.a, in.g);
        assertThat(NodalGraph.of(level).matrix().numRows()).isGreaterThan(level.nodeCount());
        EdgeCoarsening.Step step = PathCoarsening.paper().coarsen(level).orElseThrow();
        assertThat(CommutingDefect.of(level, step.space().prolongation(), step.coarseGradient())
                        .defect()
                        .value())
                .isLessThan(0.01);
        assertThat(Legality.of(level)
                        .ofPaths(step.space().splitting().orElseThrow().r()))
                .isEmpty();
        CsrMatrix overlapping =
                new Triplets(2, level.edgeCount()).add(0, 0, 1).add(1, 0, 1).toMatrix();
        assertThat(Legality.of(level).ofPaths(overlapping)).isNotEmpty();
    }
}
