package org.curlew.mpi.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.kernels.SymmetryCheck;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.checks.StrayNodes;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.Note;
import org.curlew.mpi.internal.subdomains.Nodes;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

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
                ? MadeUpNodes.of(first, level(first, definite(first, signs)), sent.owners(), rows.first())
                : new MadeUpNodes(first, sent.owners());
        Subdomain given = completed.domain();
        int[] owners = completed.owners();
        CsrMatrix a =
                communicator.agreed(() -> SymmetryCheck.checked(definite(given, signs), edge -> given.edges()[edge]));
        Precision precision = known.orElseGet(() -> precisionOf(given.parts()));
        EdgeLevel level = level(given, a);
        NodeMasses masses = new NodeMasses(level, precision, given)
                .checked(level, node -> given.nodes().ids()[node]);
        List<Note> notes = new ArrayList<>();
        boolean hasWalls = communicator.any(IntStream.range(0, given.nodes().count())
                .anyMatch(node -> given.nodes().onWall()[node]));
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

    private static CsrMatrix definite(Subdomain domain, double[] signs) {
        List<CsrMatrix> parts = domain.parts();
        return parts.size() == 1
                ? parts.get(0)
                : parts.get(0).map((i, j, value) -> signs[0] * value).plus(signs[1], parts.get(1));
    }

    private static EdgeLevel level(Subdomain domain, CsrMatrix a) {
        int[] tails = domain.knownEnds(0);
        int[] heads = domain.knownEnds(1);
        int[] ends = IntStream.range(0, 2 * tails.length)
                .map(k -> ((k & 1) == 0 ? tails : heads)[k >> 1])
                .toArray();
        // A node that is its own neighbour is not searched for others.
        int[] unsearched = IntStream.range(domain.freeCount(), domain.nodes().count())
                .filter(node -> !domain.isComplete(node)
                        || Nodes.isStandIn(domain.nodes().ids()[node]))
                .flatMap(node -> IntStream.of(node, node))
                .toArray();
        return grounded(a, tails, heads, domain.freeCount()).withWallNodes(ends, unsearched);
    }

    private static EdgeLevel grounded(CsrMatrix a, int[] tails, int[] heads, int count) {
        IntUnaryOperator ground = node -> node < 0 ? count : Math.min(node, count);
        return EdgeLevel.of(
                SymmetricMatrix.users(a),
                EdgeLevel.incidence(
                        Arrays.stream(tails).map(ground).toArray(),
                        Arrays.stream(heads).map(ground).toArray(),
                        count));
    }

    /** Where nothing marks a wall, G may have columns for nodes whose Dirichlet edges were removed. */
    private static Subdomain withoutStrays(Subdomain domain, CsrMatrix a, Precision precision, List<Note> notes) {
        Nodes nodes = domain.nodes();
        EdgeLevel level = grounded(a, domain.knownEnds(0), domain.knownEnds(1), nodes.count());
        int[] sound = Indices.positions(
                new StrayNodes(level, new NodeMasses(level, precision), true).others(), nodes.count());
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
        boolean[] onWall = new boolean[stray.length];
        Arrays.stream(Indices.where(stray.length, node -> stray[node] > 0)).forEach(node -> onWall[node] = true);
        return domain.with(new Nodes(nodes.ids(), nodes.owners(), onWall, nodes.axes()));
    }
}
