package org.curlew.mpi.internal.solve;

import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.smoothing.steps.ScalarSteps;
import org.curlew.hcurl.smoothing.steps.StiffPatches;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.cycle.LocalLevel;
import org.curlew.mpi.internal.smoothing.Correction;
import org.curlew.mpi.internal.smoothing.GatheredFactor;
import org.curlew.mpi.internal.smoothing.Sweeps;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The sweeps round the cycle of the lowest order, as the serial solver has them. */
final class HigherSteps {
    final LinearSystem system;
    final Smoother smoother;

    private final SharedMatrix a;

    /** Sets them up, given the gradients that have mass. */
    HigherSteps(SharedMatrix a, SharedMatrix gradients, SharedMatrix transfer, Prepared.Plain lowest, boolean anyIdle) {
        this.a = a;
        Sweeps rows = Sweeps.byRows(a);
        Smoother sweep = rows.gaussSeidel();
        system = rows.system();
        double[] lengths = gradients.columnCounts();
        SharedMatrix nodes = gradients.keepingColumns(field -> lengths[field] > 1);
        SharedMatrix potentials = gradients.keepingColumns(field -> lengths[field] == 1);
        LocalLevel edges = lowest.finest();
        int[] ownNodes = Indices.where(edges.stiffNodes().length, edges.domain::ownsNode);
        Smoother patches = stiffPatches(transfer, edges, ownNodes);
        // A step on the gradients alone pays for a conductor amid air, and not where all of them have mass.
        if (a.ranks().any(potentials.ownColumns() > 0)
                && (anyIdle || lowest.prepared().nullColumns().isPresent())) {
            boolean flat = 2 * edges.stiffCount() > a.ranks().total(ownNodes.length);
            smoother = Smoothers.sequence(sweep, patches, onPotentials(nodes, potentials, flat), sweep);
        } else {
            Smoother onNodes = Correction.inSubspace(
                    system,
                    nodes,
                    Sweeps.byRows(a.galerkin(nodes).symmetricPart()).gaussSeidel());
            smoother = Smoothers.sequence(sweep, onNodes, patches, sweep, onNodes);
        }
    }

    /** As {@link StiffPatches#of}. */
    private Smoother stiffPatches(SharedMatrix transfer, LocalLevel edges, int[] own) {
        Communicator ranks = a.ranks();
        boolean[] stiff = edges.stiffNodes();
        CsrMatrix ownStars = edges.level.walls().edgesAtNodes().selectRows(own);
        SharedMatrix stars = SharedMatrix.of(ranks, ownStars, edges.domain.edgeNames(), transfer.ownColumns())
                .times(transfer.transposed())
                .map((i, j, value) -> 1);
        double[] nearCopies = stars.times(StiffPatches.besideCopies(a.local(), a::onColumns));
        SharedMatrix chosen = stars.filter((k, j, value) -> stiff[own[k]] || nearCopies[k] > 0);
        if (!ranks.any(chosen.local().entryCount() > 0)) {
            return Smoothers.sequence();
        }
        SharedMatrix ofCells = chosen.times(a);
        SharedMatrix patches =
                ofCells.with(StiffPatches.within(a.windowFor(ofCells).matrix(), ofCells.local()));
        double[] uses = patches.columnCounts();
        Move covered = Move.keeping(ranks, a.rows(), row -> uses[row] > 0);
        return Correction.inSubspace(
                system,
                covered.back(ranks),
                Sweeps.schwarz(
                        a.moved(covered, covered).withDiagonalRaised(StiffPatches.SHIFT),
                        patches.keepingColumns(row -> uses[row] > 0)));
    }

    /** As {@link ScalarSteps#onPotentials}. */
    private Smoother onPotentials(SharedMatrix nodes, SharedMatrix potentials, boolean flat) {
        SharedMatrix both = nodes.beside(potentials);
        int count = nodes.ownColumns();
        SharedMatrix product = a.galerkin(both).symmetricPart();
        SharedMatrix block = product.with(ScalarSteps.shifted(product.local(), count));
        double budget = ScalarSteps.operationsForEachEntry(flat)
                * (double) a.ranks().total(a.local().entryCount());
        return GatheredFactor.of(block, row -> true, budget)
                .map(factor -> new Correction(system, both.around(factor)))
                .orElseGet(() -> Correction.inSubspace(system, both, Sweeps.schwarz(block, roundNodes(block, count))));
    }

    private static SharedMatrix roundNodes(SharedMatrix block, int nodes) {
        double[] isNode = block.onColumns(Tabulate.doubles(block.rows(), i -> i < nodes ? 1 : 0));
        CsrMatrix wide = block.windowFor(block).matrix();
        SharedMatrix members = block.with(ScalarSteps.nodesOf(wide, block.rows(), isNode.length, j -> isNode[j] > 0));
        return members.with(ScalarSteps.withinLimit(members.local(), members.onColumns(members.columnSums())))
                .transposed();
    }
}
