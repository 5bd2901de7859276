package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;

import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.sparse.CsrMatrix;
import org.junit.jupiter.api.Test;

/** Edges between two Dirichlet nodes, such as those that cut off the edges of a box, must not couple distant rows. */
class LooseEdgesTest {
    @Test
    void theyLeaveTheBandAsNarrowAsTheOtherEdgesDo() {
        EdgeLevel level = EdgeSystem.builder(Discretisation.of(
                        EdgeSpace.dirichlet(Grids.box(CellType.TETRAHEDRON, 40, 3, 3)),
                        Coefficient.constant(1),
                        Coefficient.constant(1)))
                .build()
                .level();
        CsrMatrix a = level.matrix();
        int[] widest = new int[2];

        for (int e = 0; e < a.numRows(); e++) {
            for (int k = a.rowStart(e); k < a.rowEnd(e); k++) {
                int f = a.column(k);
                int loose = level.tail(e) == level.head(e) || level.tail(f) == level.head(f) ? 1 : 0;
                widest[loose] = Math.max(widest[loose], Math.abs(e - f));
            }
        }

        assertThat(widest[1]).isBetween(1, 2 * widest[0]);
    }
}
