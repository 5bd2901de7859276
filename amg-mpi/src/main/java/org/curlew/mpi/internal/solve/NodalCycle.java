package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.nullspace.Potentials;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/** The nodal cycle over all ranks: one on the finest G'AG, before and after the cycle for the edges. */
final class NodalCycle {
    private static final double ROUND_OFF = 16 * Math.ulp(1.0);

    private final ApproximateInverse scalar;
    private final Gradients gradients;

    NodalCycle(Subdomain domain, EdgeLevel level, long[] edges) {
        double[] scales = level.nodalScales();
        // The constants on a part without walls have no energy, and rounding must not make that negative.
        CsrMatrix nodal = level.nodalMatrix().map((i, j, value) -> i == j ? value + ROUND_OFF * scales[i] : value);
        ScalarCycle found = ScalarCycle.of(domain, Indices.identity(domain.freeCount()), nodal);
        long[] names = domain.namesOfNodes();
        scalar = found.cycle();
        gradients = new Gradients(
                domain, edges, node -> node < domain.freeCount() ? names[node] : Potentials.GROUND, found.names());
    }

    ApproximateInverse around(ApproximateInverse cycle, LinearSystem a) {
        double[] load = new double[gradients.count()];
        double[] potentials = load.clone();
        double[] residual = new double[a.size()];
        double[] step = residual.clone();
        ApproximateInverse added = (r, z) -> {
            gradients.divergence(r, load);
            scalar.apply(load, potentials);
            gradients.add(potentials, z);
        };
        return (r, z) -> {
            Arrays.fill(z, 0);
            added.apply(r, z);
            a.residual(r, z, residual);
            cycle.apply(residual, step);
            Vectors.addScaled(1, step, z);
            a.residual(r, z, residual);
            added.apply(residual, z);
        };
    }
}
