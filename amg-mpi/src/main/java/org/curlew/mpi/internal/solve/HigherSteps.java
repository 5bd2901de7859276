package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.steps.ScalarSteps;
import org.curlew.hcurl.smoothing.steps.StiffPatches;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.algebra.Transfer;
import org.curlew.mpi.internal.smoothing.Correction;
import org.curlew.mpi.internal.smoothing.GatheredFactor;
import org.curlew.mpi.internal.smoothing.Sweeps;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** The sweeps round the cycle of the lowest order, as the serial solver has them. */
final class HigherSteps {
    final LinearSystem system;
    final Smoother smoother;

    private final SharedMatrix a;
    private boolean flat;

    /** Sets them up, given the gradients that have mass. */
    HigherSteps(SharedMatrix a, SharedMatrix gradients, SharedMatrix transfer, Prepared.Plain lowest, boolean anyIdle) {
        this.a = a;
        Sweeps rows = Sweeps.byRows(a);
        Smoother sweep = rows.gaussSeidel();
        system = rows.system();
        double[] lengths = gradients.map((i, j, value) -> 1).columnSums();
        SharedMatrix nodes = gradients.keepingColumns(field -> lengths[field] > 1);
        SharedMatrix potentials = gradients.keepingColumns(field -> lengths[field] == 1);
        Smoother patches = stiffPatches(transfer, lowest);
        // A step on the gradients alone pays for a conductor amid air, and not where all of them have mass.
        if (a.ranks().any(potentials.ownColumns() > 0)
                && (anyIdle || lowest.prepared().nullColumns().isPresent())) {
            smoother = Smoothers.sequence(sweep, patches, onPotentials(nodes, potentials), sweep);
        } else {
            Smoother onNodes = Correction.inSubspace(
                    system,
                    nodes,
                    Sweeps.byRows(a.galerkin(nodes).symmetricPart()).gaussSeidel());
            smoother = Smoothers.sequence(sweep, onNodes, patches, sweep, onNodes);
        }
    }

    /** As {@link StiffPatches#of}. */
    private Smoother stiffPatches(SharedMatrix transfer, Prepared.Plain lowest) {
        Subdomain domain = lowest.domain();
        Communicator ranks = a.ranks();
        EdgeLevel level = lowest.level();
        boolean[] stiff = new StiffFaces(level).nodes();
        int[] own = Indices.where(stiff.length, domain::ownsNode);
        flat = 2 * ranks.total(Arrays.stream(own).filter(node -> stiff[node]).count()) > ranks.total(own.length);
        SharedMatrix stars = SharedMatrix.of(
                        ranks,
                        level.walls().edgesAtNodes().select(own, Indices.identity(domain.edgeCount())),
                        domain.edgeNames(),
                        transfer.ownColumns())
                .times(transfer.transposed())
                .map((i, j, value) -> 1);
        double[] nearCopies = stars.times(StiffPatches.besideCopies(a.local(), a::onColumns));
        SharedMatrix chosen = stars.with(stars.local().filter((k, j, value) -> stiff[own[k]] || nearCopies[k] > 0));
        if (!ranks.any(chosen.local().entryCount() > 0)) {
            return Smoothers.sequence();
        }
        SharedMatrix ofCells = chosen.times(a);
        SharedMatrix patches =
                ofCells.with(StiffPatches.within(a.windowFor(ofCells).matrix(), ofCells.local()));
        double[] uses = patches.map((i, j, value) -> 1).columnSums();
        Move covered = Move.keeping(ranks, a.rows(), row -> uses[row] > 0);
        return Correction.inSubspace(
                system,
                covered.back(ranks),
                Sweeps.schwarz(
                        a.moved(covered, covered).withDiagonalRaised(StiffPatches.SHIFT),
                        patches.keepingColumns(row -> uses[row] > 0)));
    }

    /** As {@link ScalarSteps#onPotentials}. */
    private Smoother onPotentials(SharedMatrix nodes, SharedMatrix potentials) {
        SharedMatrix both = nodes.beside(potentials);
        int count = nodes.ownColumns();
        SharedMatrix product = a.galerkin(both).symmetricPart();
        SharedMatrix block = product.with(ScalarSteps.shifted(product.local(), count));
        double budget = ScalarSteps.operationsForEachEntry(flat)
                * (double) a.ranks().total(a.local().entryCount());
        return GatheredFactor.of(block, row -> true, budget)
                .map(factor -> new Correction(system, new Transfer(both, 1, Lanes.ONE).around(factor)))
                .orElseGet(() -> Correction.inSubspace(system, both, Sweeps.schwarz(block, roundNodes(block, count))));
    }

    private static SharedMatrix roundNodes(SharedMatrix block, int nodes) {
        double[] isNode = block.onColumns(IntStream.range(0, block.rows())
                .mapToDouble(i -> i < nodes ? 1 : 0)
                .toArray());
        CsrMatrix wide = block.windowFor(block).matrix();
        SharedMatrix members = block.with(ScalarSteps.nodesOf(wide, block.rows(), isNode.length, j -> isNode[j] > 0));
        return members.with(ScalarSteps.withinLimit(members.local(), members.onColumns(members.columnSums())))
                .transposed();
    }
}
