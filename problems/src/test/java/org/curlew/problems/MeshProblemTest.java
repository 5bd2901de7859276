package org.curlew.problems;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.mesh.Mesh;
import org.curlew.problems.gallery.Gallery;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeshProblemTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aStriplineKeepsItsStripAndOpenEnds(int refinements) {
        EdgeSpace space = load("stripline:0", List.of(), List.of(), refinements).space();
        Mesh mesh = space.mesh();

        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            double x = Math.abs(middle(mesh, edge, 0));
            double z = middle(mesh, edge, 2);
            boolean onStrip = z == 0.3 && mesh.coordinate(mesh.edgeTail(edge), 2) == 0.3 && x <= 1;
            assertThat(space.unknown(edge) < 0).isEqualTo(onStrip || x == 8 || z == 0 || z == 5);
        }
    }

    @Test
    void aShellIsNaturalUnlessWallsAreGiven() {
        assertThat(load("shell:0", List.of(), List.of(), 1).space().size())
                .isEqualTo(Gallery.model("shell:0").mesh().refined().edgeCount());
        // A grid of 2 x 2 x 2 has 98 edges: 16 on each side, and 26 inside.
        assertThat(load("shell:0", List.of(), List.of("top,bottom"), 0).space().size())
                .isEqualTo(98 - 2 * 16);
        assertThat(load("shell:0", List.of(), List.of("all"), 0).space().size()).isEqualTo(26);
    }

    @Test
    void aTensorSurvivesRefinementUntilItsRegionIsGivenANumber() {
        Discretisation kept = load("tapes:0", List.of("background=7"), List.of(), 1);
        Discretisation replaced = load("tapes:0", List.of("core=7"), List.of(), 1);
        Mesh mesh = kept.mesh();
        int background = mesh.regions().get(0).member(0);
        int core = mesh.regions().get(1).member(0);

        assertThat(kept.beta().in(mesh, background)).isEqualTo(7);
        assertThat(kept.beta().tensorIn(mesh, core)).isPresent();
        assertThat(replaced.beta().in(mesh, core)).isEqualTo(7);
        assertThat(replaced.beta().tensorIn(mesh, core)).isEmpty();
    }

    private static double middle(Mesh mesh, int edge, int axis) {
        return (mesh.coordinate(mesh.edgeTail(edge), axis) + mesh.coordinate(mesh.edgeHead(edge), axis)) / 2;
    }

    private static Discretisation load(String name, List<String> beta, List<String> dirichlet, int refinements) {
        MeshSettings settings = MeshSettings.DEFAULT.with("refine", Integer.toString(refinements));
        for (String value : beta) {
            settings = settings.with("beta", value);
        }
        for (String groups : dirichlet) {
            settings = settings.with("dirichlet", groups);
        }
        return Problems.load(name, settings).discretisation().orElseThrow();
    }
}
