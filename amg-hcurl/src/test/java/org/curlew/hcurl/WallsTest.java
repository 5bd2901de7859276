package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.nullspace.WallPotentials;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The walls' nodes, from each kind of input, held to the mesh's own. */
class WallsTest {
    /** A grid with a block cut out, whose rim is a second wall. */
    private static Discretisation hollow(CellType type) {
        Mesh mesh =
                Sample.part(Sample.bent(Grids.unit(type, type.dimension() == 2 ? 24 : 12)), p -> !Sample.inMiddle(p));
        return RandomMeshes.dirichlet(mesh.shuffled(1), 0.01);
    }

    /** The edges at each wall's node, as the user's rows. */
    private static Set<Set<Integer>> stars(EdgeSystem system, boolean withGaps) {
        Walls walls = system.level().walls();
        int[] rows = system.renumbering().originalEdges();
        Map<Integer, Set<Integer>> stars = new HashMap<>();
        for (int e = 0; e < rows.length; e++) {
            boolean gap = system.level().tail(e) == system.level().head(e);
            for (int node : new int[] {walls.tail(e), walls.head(e)}) {
                if (walls.isOnWall(node) && (withGaps || !gap)) {
                    stars.computeIfAbsent(node, key -> new HashSet<>()).add(rows[e]);
                }
            }
        }
        return Set.copyOf(stars.values());
    }

    private static Set<Set<Integer>> starsInMesh(Discretisation problem) {
        CsrMatrix all = problem.space().gradientOverAllNodes().transposed();
        CsrMatrix free = problem.gradient().transposed();
        Set<Set<Integer>> stars = rowsOf(all);
        stars.removeAll(rowsOf(free));
        return stars;
    }

    private static Set<Set<Integer>> rowsOf(CsrMatrix matrix) {
        Set<Set<Integer>> rows = new HashSet<>();
        for (int i : Indices.where(matrix.numRows(), row -> matrix.rowLength(row) > 0)) {
            rows.add(Set.copyOf(IntStream.range(matrix.rowStart(i), matrix.rowEnd(i))
                    .map(matrix::column)
                    .boxed()
                    .toList()));
        }
        return rows;
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void aMeshAndAGradientOverAllNodesGiveTheMeshsOwn(CellType type) {
        Discretisation problem = hollow(type);
        EdgeSystem fromGradient =
                EdgeSystem.of(problem.matrix(), problem.space().gradientOverAllNodes());

        assertThat(stars(EdgeSystem.builder(problem).build(), true)).isEqualTo(starsInMesh(problem));
        assertThat(stars(fromGradient, true)).isEqualTo(starsInMesh(problem));
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "TETRAHEDRON"})
    void amongSimplicesTheReducedGradientGivesNearlyAllOfThem(CellType type) {
        Discretisation problem = hollow(type);
        Set<Set<Integer>> expected = stars(EdgeSystem.builder(problem).build(), false);
        Set<Set<Integer>> found = new HashSet<>(stars(EdgeSystem.of(problem.matrix(), problem.gradient()), false));

        found.retainAll(expected);

        assertThat(found.size()).isGreaterThan((int) (0.95 * expected.size()));
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void theSecondWallHasAPotentialWithoutCurlOnEveryLevel(CellType type) {
        Discretisation problem = hollow(type);
        EdgeSystem system = EdgeSystem.builder(problem).build();
        CsrMatrix curlCurl = problem.space()
                .curlCurl(Coefficient.constant(1))
                .permuted(system.renumbering().originalEdges());
        CurlSolver solver = CurlSolver.builder(system)
                .coarsening(new Merging())
                .maxLevels(2)
                .build();
        CsrMatrix coarse = potentials(solver.levels().get(1));

        for (CsrMatrix fields : List.of(
                potentials(system.level()),
                solver.hierarchy().coarseSpace(0).prolongation().times(coarse))) {
            double[] field = fields.times(new double[] {1});
            assertThat(fields.numColumns()).isOne();
            assertThat(Vectors.maxNorm(field)).isOne();
            assertThat(Vectors.maxNorm(curlCurl.times(field))).isLessThan(1e-9);
        }
    }

    @Test
    void aGradientOfAnotherMeshIsLeftAsideWithANote() {
        Discretisation problem = hollow(CellType.TRIANGLE);
        CsrMatrix full = problem.space().gradientOverAllNodes();
        CsrMatrix other = full.select(Sample.shuffled(full.numRows()), Indices.identity(full.numColumns()));
        double[] b = Vectors.random(full.numRows(), 1);

        CurlSolver solver = CurlSolver.builder(EdgeSystem.builder(problem).gradientOverAllNodes(other))
                .build();

        assertThat(solver.notes()).hasSize(2).allMatch(note -> note.contains("not used"));
        assertThat(solver.solve(b).x())
                .isEqualTo(CurlSolver.of(problem.matrix(), problem.gradient())
                        .solve(b)
                        .x());
    }

    @Test
    void aThirdEntryInARowOfGIsRefused() {
        CsrMatrix g = new Triplets(2, 3)
                .add(0, 0, 1)
                .add(1, 0, -1)
                .add(1, 1, 1)
                .add(1, 2, 1)
                .toMatrix();

        assertThatThrownBy(() -> EdgeLevel.of(CsrMatrix.identity(2), g))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 2");
    }

    private static CsrMatrix potentials(EdgeLevel level) {
        return WallPotentials.of(level, LevelPart.whole(level)).gradients();
    }
}
