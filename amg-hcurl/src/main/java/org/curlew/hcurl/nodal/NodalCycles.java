package org.curlew.hcurl.nodal;

import java.util.function.Supplier;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.LowerTriangle;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.sharing.Pool;

/**
 * The corrections of Hiptmair and Xu for one residual, added together: a cycle for a potential, and one for a vector field,
 * whose components share their matrix. Immutable.
 */
public final class NodalCycles implements ApproximateInverse {
    final NodalTransfer transfer;
    public final Multigrid potential;
    public final Multigrid field;
    private final Pool<ApproximateInverse> workspaces = new Pool<>(this::onEdges);

    public static NodalCycles of(LowerTriangle a, NodalTransfer transfer) {
        var products = new NodalProducts(a, transfer);
        return new NodalCycles(
                transfer,
                () -> NodalAggregation.levels(products.ofPotential(), NodalAggregation.STRONG_FOR_POTENTIAL),
                () -> NodalAggregation.levels(products.ofField(), NodalAggregation.STRONG_FOR_FIELD));
    }

    private NodalCycles(NodalTransfer transfer, Supplier<Hierarchy> ofPotential, Supplier<Hierarchy> ofField) {
        this.transfer = transfer;
        Multigrid[] cycles = new Multigrid[2];
        Ranges.over(2, 1)
                .forEach((k, end) -> cycles[k] = k == 0
                        ? NodalAggregation.cycle(ofPotential.get(), Lanes.ONE)
                        : NodalAggregation.cycle(ofField.get(), Lanes.SPATIAL));
        potential = cycles[0];
        field = cycles[1];
    }

    /** The cycles for new values, on the same aggregates. */
    public NodalCycles updated(LowerTriangle a) {
        var products = new NodalProducts(a, transfer);
        return new NodalCycles(
                transfer,
                () -> potential.hierarchy().updated(products.ofPotential()),
                () -> field.hierarchy().updated(products.ofField()));
    }

    /** The entries that one correction reads, those of the field's matrices once for each component. */
    @Override
    public double work() {
        return 2 * transfer.work() + potential.work() + transfer.dimension * field.work();
    }

    @Override
    public void apply(double[] r, double[] z) {
        ApproximateInverse own = workspaces.borrow();
        own.apply(r, z);
        workspaces.giveBack(own);
    }

    /** Both cycles on the nodes' four places, for one thread. */
    ApproximateInverse onNodes() {
        double[] divergence = new double[transfer.nodeCount];
        double[] potentials = new double[transfer.nodeCount];
        return (loads, values) -> {
            potential.apply(Lanes.SPATIAL.take(loads, NodalTransfer.POTENTIAL, divergence), potentials);
            field.apply(loads, values);
            Lanes.SPATIAL.put(potentials, values, NodalTransfer.POTENTIAL);
        };
    }

    private ApproximateInverse onEdges() {
        ApproximateInverse cycles = onNodes();
        double[] loads = Lanes.SPATIAL.vector(transfer.nodeCount);
        double[] values = loads.clone();
        return (r, z) -> {
            transfer.restrict(r, loads);
            cycles.apply(loads, values);
            transfer.prolong(values, z);
        };
    }
}
