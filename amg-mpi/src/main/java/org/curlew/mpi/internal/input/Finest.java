package org.curlew.mpi.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.kernels.SymmetryCheck;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.checks.StrayNodes;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.Note;
import org.curlew.mpi.internal.algebra.Marks;
import org.curlew.mpi.internal.subdomains.Nodes;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * A rank's finest level, checked by the serial tests and with its walls complete.
 *
 * @param level with the definite matrix, not yet shifted
 * @param owners the rank of each of the user's rows; -1 for a constrained one
 */
public record Finest(Subdomain domain, EdgeLevel level, NodeMasses masses, int[] owners, List<Note> notes) {
    /** The digits of A are found from its entries, unless they are known. */
    public static Finest of(CheckedRows rows, Intake.Sent sent, Optional<Precision> known) {
        Subdomain first = sent.overlap().complete();
        Communicator communicator = first.ranks();
        double[] signs = rows.signs;
        MadeUpNodes completed = communicator.any(Arrays.stream(first.ends()).anyMatch(node -> node < 0))
                ? MadeUpNodes.of(
                        first, level(first, CheckedRows.definite(first.parts(), signs)), sent.owners(), rows.first())
                : new MadeUpNodes(first, sent.owners());
        Subdomain given = completed.domain();
        int[] owners = completed.owners();
        CsrMatrix a = communicator.agreed(
                () -> SymmetryCheck.checked(CheckedRows.definite(given.parts(), signs), edge -> given.edges()[edge]));
        Precision precision = known.orElseGet(() -> precisionOf(given.parts()));
        EdgeLevel level = level(given, a);
        NodeMasses masses = new NodeMasses(level, precision, given)
                .checked(level, node -> given.nodes().ids()[node]);
        List<Note> notes = new ArrayList<>();
        boolean hasWalls = communicator.any(Indices.where(given.nodes().onWall()).length > 0);
        Subdomain domain = hasWalls ? given : withoutStrays(given, a, precision, notes);
        if (!domain.equals(given)) {
            level = level(domain, a);
            masses = new NodeMasses(level, precision, domain);
        }
        return new Finest(domain, level.withCoordinates(domain.nodes().axes()), masses, owners, notes);
    }

    /** That of the part that holds most of a matrix. */
    public static Precision precisionOf(List<CsrMatrix> parts) {
        return Precision.of(parts.stream()
                .max(Comparator.comparingInt(CsrMatrix::entryCount))
                .orElseThrow());
    }

    private static EdgeLevel level(Subdomain domain, CsrMatrix a) {
        int[] ends = Tabulate.ints(domain.ends().length, domain::knownEnd);
        // A node that is its own neighbour is not searched for others.
        int[] unsearched = IntStream.range(domain.freeCount(), domain.nodes().count())
                .filter(node -> !domain.isComplete(node)
                        || Nodes.isStandIn(domain.nodes().ids()[node]))
                .flatMap(node -> IntStream.of(node, node))
                .toArray();
        return EdgeLevel.of(SymmetricMatrix.users(a), domain.gradient(domain.freeCount(), none -> false))
                .withWallNodes(ends, unsearched);
    }

    /** Where nothing marks a wall, G may have columns for nodes whose Dirichlet edges were removed. */
    private static Subdomain withoutStrays(Subdomain domain, CsrMatrix a, Precision precision, List<Note> notes) {
        Nodes nodes = domain.nodes();
        EdgeLevel level = EdgeLevel.of(SymmetricMatrix.users(a), domain.gradient(nodes.count(), none -> false));
        int[] sound = Indices.positions(
                new StrayNodes(level, new NodeMasses(level, precision, domain), true).others(), nodes.count());
        long[] stray = domain.sharedOnNodes(node -> sound[node] < 0 ? 1 : 0);
        long count = domain.ranks()
                .total(Indices.where(stray.length, node -> stray[node] > 0 && domain.ownsNode(node)).length);
        if (count == 0) {
            return domain;
        }
        notes.add(
                Note.of(
                        "left out " + count
                                + " nodes, where G's column is not a gradient for A; that is right for boundary nodes whose edges were removed, and elsewhere points to a fault in G"));
        boolean[] onWall = Marks.where(stray.length, node -> stray[node] > 0);
        return domain.with(new Nodes(nodes.ids(), nodes.owners(), onWall, nodes.axes()));
    }
}
