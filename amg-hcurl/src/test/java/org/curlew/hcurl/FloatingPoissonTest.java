package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.hcurl.measures.Diagnosis;
import org.curlew.hcurl.measures.LevelMeasures.Quantity;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Graph Laplacians without a G, whose null space is a constant on each part without a wall. */
class FloatingPoissonTest {
    private static final CsrMatrix G = EdgeSpace.natural(Sample.square(24)).gradient();
    private static final CsrMatrix FLOATING = G.transposed().times(G);
    private static final int N = FLOATING.numRows();

    private static CurlSolver.Builder builder(CsrMatrix a) {
        return CurlSolver.builder(EdgeSystem.builder(a));
    }

    @Test
    void eachFloatingPartLosesItsMeanAndAnAnchoredOneDoesNot() {
        var parts = new Triplets(3 * N, 3 * N).add(N, N, 1);
        for (int first = 0; first < 3 * N; first += N) {
            int offset = first;
            FLOATING.forEach(entry -> parts.add(offset + entry.row(), offset + entry.column(), entry.get()));
        }
        CsrMatrix a = parts.toMatrix();
        double[] b =
                Arrays.stream(Vectors.random(3 * N, 1)).map(value -> value + 1).toArray();
        double[] solvable = b.clone();
        for (int first : new int[] {0, 2 * N}) {
            double mean = Arrays.stream(b, first, first + N).average().orElseThrow();
            Arrays.setAll(solvable, i -> i >= first && i < first + N ? b[i] - mean : solvable[i]);
        }

        Solution projected = builder(a).projectRightHandSide(true).build().solve(b);
        Solution asGiven = builder(a).build().solve(b);

        assertThat(projected.converged()).isTrue();
        assertThat(projected.iterations()).isLessThan(20);
        assertThat(a.times(projected.x())).containsExactly(solvable, within(1e-6));
        assertThat(asGiven.status()).isEqualTo(Status.INCOMPATIBLE);
        assertThat(asGiven.notes()).anyMatch(note -> note.contains("adding up to zero"));
    }

    @Test
    @Tag("slow")
    void itsFactorIsThatOfANearlySingularNeighbour() {
        double[] factors = Arrays.stream(new double[] {0, 1e-7})
                .map(mass -> Diagnosis.of(builder(FLOATING.plus(mass, CsrMatrix.identity(N)))
                                .build())
                        .levels()
                        .get(0)
                        .get(Quantity.FACTOR)
                        .value())
                .toArray();

        assertThat(factors[0]).isLessThan(0.8).isCloseTo(factors[1], within(0.02));
    }
}
