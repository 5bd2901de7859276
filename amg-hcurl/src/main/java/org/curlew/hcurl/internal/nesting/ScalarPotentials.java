package org.curlew.hcurl.internal.nesting;

import java.util.Arrays;
import java.util.BitSet;
import org.curlew.gamg.arithmetic.Energies;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;

/**
 * The unknowns beside the edges whose basis functions are gradients, as in the A-V form of eddy currents. They show in three
 * ways: G ends before their rows; one has a column of G to itself; or its row of G is empty, and A couples it just as it does a
 * node's gradient. The last kind repeats that gradient, so the difference of the two is null.
 */
public final class ScalarPotentials {
    // Of the cosine in the energy. It is 1 unless the node's cells have mass where the potential has none.
    private static final double ALIKE = 0.9;
    private static final double NO_MASS = 1e-13;

    final BitSet rows;
    final CsrMatrix gauges;

    /** Looks at the loose rows, which are free and empty in G, and at their couplings with the gradients. */
    ScalarPotentials(CsrMatrix a, GradientRows given, int[] loose, CsrMatrix couplings) {
        rows = declared(given.g, given.givenRows, a.numRows());
        Arrays.stream(given.roles.constrained()).forEach(rows::clear);
        // A curl cancels under G, which spares most systems the nodes' energies.
        int[] felt = Indices.where(loose.length, k -> given.feelsGradients(a, loose[k], couplings, k));
        gauges = felt.length == 0 ? new Triplets(a.numRows(), 0).toMatrix() : repeats(a, given, loose, couplings, felt);
    }

    /** Adds the rows that repeat a node's gradient, and returns the differences as columns. */
    private CsrMatrix repeats(CsrMatrix a, GradientRows given, int[] loose, CsrMatrix couplings, int[] felt) {
        int[] nodes = Arrays.stream(felt)
                .flatMap(k -> couplings.columnsOf(k))
                .distinct()
                .toArray();
        CsrMatrix stars = given.grounded().selectColumns(nodes).transposed();
        double[] energies = energies(a, stars);
        CsrMatrix near = couplings.select(felt, nodes);
        var differences = new Triplets(a.numRows(), felt.length);
        for (int m = 0; m < felt.length; m++) {
            int row = loose[felt[m]];
            double own = given.roles.diagonal(row);
            for (int k = near.rowStart(m); k < near.rowEnd(m); k++) {
                int node = near.column(k);
                if (Math.abs(near.value(k)) > ALIKE * Math.sqrt(own) * Math.sqrt(energies[node])) {
                    rows.set(row);
                    differences.add(row, m, -near.value(k) / own);
                    for (int at = stars.rowStart(node); at < stars.rowEnd(node); at++) {
                        differences.add(stars.column(at), m, stars.value(at));
                    }
                    break;
                }
            }
        }
        return Patterns.withoutEmptyColumns(differences.toMatrix());
    }

    /** The rows that G alone shows to be such, if it has so many of A's. */
    public static BitSet declared(CsrMatrix g, int givenRows, int size) {
        var rows = new BitSet();
        rows.set(Math.min(givenRows, size), size);
        int[] uses = new int[g.numColumns()];
        for (int k = 0; k < g.entryCount(); k++) {
            uses[g.column(k)]++;
        }
        // A free node has at least two edges.
        Arrays.stream(Indices.where(
                        Math.min(g.numRows(), size), i -> g.rowLength(i) == 1 && uses[g.column(g.rowStart(i))] == 1))
                .forEach(rows::set);
        return rows;
    }

    /** That of each row as a field; infinite where it is only round-off, so that nothing is like it. */
    private static double[] energies(CsrMatrix a, CsrMatrix fields) {
        double[] energies = Energies.of(a, fields);
        double[] sizes = Energies.of(a.diagonal(), fields);
        Arrays.setAll(energies, k -> energies[k] > NO_MASS * sizes[k] ? energies[k] : Double.POSITIVE_INFINITY);
        return energies;
    }
}
