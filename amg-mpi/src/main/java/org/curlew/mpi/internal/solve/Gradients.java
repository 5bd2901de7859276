package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.curlew.hcurl.nullspace.Potentials;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;

/** The gradients of potentials that may lie on any rank, on the edges of this one. */
final class Gradients {
    private final CsrMatrix basis;
    private final CsrMatrix adjoint;
    private final Halo halo;
    private final double[] columns;
    private final int count;

    /**
     * Finds the potentials.
     *
     * @param edges the global number of each place in a field
     * @param potential the name of each node's potential, or {@link Potentials#GROUND}
     * @param first the names that begin a vector of this rank's potentials; any others follow
     */
    Gradients(Subdomain domain, long[] edges, IntToLongFunction potential, long[] first) {
        IdTable places = IdTable.of(domain.edges());
        var table = new IdTable();
        var entries = new Triplets(edges.length, domain.nodes().count());
        for (int i = 0; i < edges.length; i++) {
            int edge = places.indexOf(edges[i]);
            long[] ends = {
                potential.applyAsLong(domain.ends()[2 * edge]), potential.applyAsLong(domain.ends()[2 * edge + 1])
            };
            for (int end = 0; end < 2 && ends[0] != ends[1]; end++) {
                if (ends[end] != Potentials.GROUND) {
                    entries.add(i, table.add(ends[end]), 2 * end - 1);
                }
            }
        }
        basis = entries.toMatrix().selectColumns(Indices.identity(table.size()));
        adjoint = basis.transposed();
        columns = new double[table.size()];
        IdTable own = IdTable.of(first);
        long[] names = table.ids();
        halo = new Halo(domain.ranks(), names.length, k -> Subdomain.ownerOf(names[k]), k -> names[k], own::add);
        count = own.size();
    }

    /** The number of this rank's potentials. */
    int count() {
        return count;
    }

    int edgeCount() {
        return basis.numRows();
    }

    /** For each potential, the edges on which its gradient is not zero. */
    double[] degrees() {
        double[] degrees = new double[count];
        halo.addBack(adjoint.absoluteRowSums(), degrees);
        return degrees;
    }

    /** Sets field += G potentials. */
    void add(double[] potentials, double[] field) {
        halo.fetch(potentials, columns);
        basis.multiplyAdd(columns, field);
    }

    /** Sets result = G' field. */
    void divergence(double[] field, double[] result) {
        adjoint.multiply(field, columns);
        Arrays.fill(result, 0);
        halo.addBack(columns, result);
    }
}
