package org.curlew.fem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;

/** The fields of a space that have no curl, and are zero on some of its unknowns. Their entries are whole numbers, so that is exact. */
final class CurlFreeFields {
    private CurlFreeFields() {}

    /** The gradients of the potentials that are constant along the held unknowns, as columns. */
    static CsrMatrix gradients(EdgeSpace space, BitSet held) {
        CsrMatrix gradient = space.gradient();
        return gradient.times(potentials(gradient, held.stream())).withoutZeros();
    }

    /** Those potentials themselves. */
    static CsrMatrix potentials(CsrMatrix gradient, IntStream held) {
        var grounded = new BitSet();
        List<Unknowns.Tie> ties = new ArrayList<>();
        held.forEach(edge -> {
            int at = gradient.rowStart(edge);
            if (gradient.rowLength(edge) == 1) {
                grounded.set(gradient.column(at));
            } else if (gradient.rowLength(edge) == 2) {
                ties.add(new Unknowns.Tie(
                        gradient.column(at), gradient.column(at + 1), gradient.value(at) == gradient.value(at + 1)));
            }
        });
        var potentials = new Unknowns(gradient.numColumns(), grounded, ties);
        return CsrMatrix.fromRows(gradient.numColumns(), potentials.size(), (node, row) -> {
            if (potentials.unknown(node) >= 0) {
                row.add(potentials.unknown(node), potentials.sign(node));
            }
        });
    }

    /** Those that such gradients leave out: from one wall to another, through periodic sides, and round holes. */
    static CsrMatrix loops(EdgeSpace space, BitSet held, CsrMatrix gradients) {
        List<Supplier<double[]>> loops =
                Loops.through(space, Indices.identity(space.mesh().cellCount()), gradients, held);
        var columns = new Triplets(space.size(), loops.size());
        for (int k = 0; k < loops.size(); k++) {
            double[] loop = loops.get(k).get();
            for (int edge = 0; edge < space.size(); edge++) {
                if (loop[edge] != 0) {
                    columns.add(edge, k, loop[edge]);
                }
            }
        }
        return columns.toMatrix();
    }
}
