package org.curlew.mpi.internal.subdomains;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.sparse.sharing.Once;

/**
 * A rank's part of a level, with its {@link Overlap}: a principal submatrix, and its edges' nodes. Nodes that are on no wall and
 * have all their edges here come first, and the serial parts take all others for a wall's.
 */
public final class Subdomain implements LevelPart {
    private final Communicator communicator;
    private final Fragment whole;
    private final LongPredicate complete;
    private final int freeCount;
    private final int[] owners;
    private final Halo edgeHalo;
    private final Halo nodeHalo;
    private final int[] ownEdges;
    private final Supplier<long[]> edgeNames = new Once<>(this::nameEdges);

    Subdomain(Communicator communicator, Fragment given, LongPredicate complete) {
        this.communicator = communicator;
        this.complete = complete;
        Nodes unsorted = given.nodes();
        int[] kinds = Tabulate.ints(
                unsorted.count(), node -> !unsorted.onWall()[node] && complete.test(unsorted.ids()[node]) ? 0 : 1);
        Groups order = Groups.byLabel(kinds, 2);
        freeCount = order.size(0);
        Nodes nodes = unsorted.select(order.members());
        int[] ends = Fragment.renumbered(given.ends(), Indices.positions(order.members(), kinds.length));
        whole = new Fragment(given.edges(), ends, nodes, given.rows(), given.parts());
        owners = Tabulate.ints(given.edges().length, whole::owner);
        ownEdges = Indices.where(owners.length, edge -> owners[edge] == communicator.rank());
        edgeHalo = halo(given.edges(), owners);
        nodeHalo = halo(nodes.ids(), nodes.owners());
    }

    private Halo halo(long[] ids, int[] ranks) {
        return new Halo(
                communicator, ids.length, k -> ranks[k] == communicator.rank() ? -1 : ranks[k], k -> ids[k], ids);
    }

    /** The subdomain that the ranks' own rows make, if the edges run between other nodes.  */
    public Subdomain regathered(Nodes nodes, int[] ends) {
        List<CsrMatrix> own =
                parts().stream().map(part -> part.selectRows(ownEdges)).toList();
        return new Overlap(communicator, new Fragment(edges(), ends, nodes, ownEdges, own)).complete();
    }

    /** The same with other facts about its nodes. */
    public Subdomain with(Nodes nodes) {
        return new Subdomain(
                communicator, new Fragment(whole.edges(), ends(), nodes, whole.rows(), whole.parts()), complete);
    }

    @Override
    public Communicator ranks() {
        return communicator;
    }

    public List<CsrMatrix> parts() {
        return whole.parts();
    }

    public long[] edges() {
        return whole.edges();
    }

    public int edgeCount() {
        return owners.length;
    }

    /** Each edge's tail and head in turn. */
    public int[] ends() {
        return whole.ends();
    }

    public Nodes nodes() {
        return whole.nodes();
    }

    public int freeCount() {
        return freeCount;
    }

    public int owner(int edge) {
        return owners[edge];
    }

    @Override
    public boolean ownsEdge(int edge) {
        return owners[edge] == communicator.rank();
    }

    @Override
    public boolean ownsNode(int node) {
        return nodes().owners()[node] == communicator.rank();
    }

    /** Whether all of a node's edges are here. */
    public boolean isComplete(int node) {
        return complete.test(nodes().ids()[node]);
    }

    /** The edges that a vector holds, in its order. */
    public int[] ownEdges() {
        return ownEdges;
    }

    /** The {@linkplain Names name} of each edge in such a vector. */
    public long[] edgeNames() {
        return edgeNames.get();
    }

    private long[] nameEdges() {
        int[] places = Indices.positions(ownEdges, edgeCount());
        return sharedOnEdges(edge -> Names.of(communicator.rank(), places[edge]));
    }

    /** Where some edges lie in a vector, given their owners and global numbers. */
    public Move find(int count, IntUnaryOperator owner, IntToLongFunction id) {
        long[] names = Names.none(count);
        new Halo(communicator, count, owner, id, edges()).fetch(edgeNames(), names);
        return new Move(names, ownEdges.length);
    }

    /** The own rows of a matrix on these edges. */
    public SharedMatrix shared(CsrMatrix a) {
        long[] rows = Tabulate.longs(edgeCount(), edge -> ownsEdge(edge) ? edgeNames()[edge] : Names.NONE);
        return SharedMatrix.of(
                communicator, a, new Move(rows, ownEdges.length), new Move(edgeNames(), ownEdges.length));
    }

    /** The gradients of some potentials. Each node has the {@linkplain #namesOfNodes name} of its own, or a negative number. */
    public SharedMatrix gradients(IntToLongFunction potential) {
        return fromNodes(potential, end -> 2 * (end & 1) - 1);
    }

    /** The same with any weight on each edge's tail and head in turn. Columns that would be empty are left out. */
    public SharedMatrix fromNodes(IntToLongFunction name, IntToDoubleFunction weight) {
        CsrMatrix rows = CsrMatrix.fromRows(ownEdges.length, nodes().count(), (i, row) -> {
            for (int end = 2 * ownEdges[i]; end < 2 * ownEdges[i] + 2; end++) {
                row.add(ends()[end], weight.applyAsDouble(end));
            }
        });
        SharedMatrix all = SharedMatrix.of(communicator, rows, Tabulate.longs(nodes().count(), name), nodes().count());
        return all.filter((i, j, value) -> value != 0).withoutEmptyColumns();
    }

    /** Whether an edge has no known ends. */
    public boolean isLoose(int edge) {
        return ends()[2 * edge] == ends()[2 * edge + 1];
    }

    @Override
    public long[] sharedOnEdges(IntToLongFunction value) {
        return edgeHalo.shared(edgeCount(), value);
    }

    /** As {@link #sharedOnEdges}, for real numbers. */
    public double[] valuesOnEdges(IntToDoubleFunction value) {
        return fetched(edgeHalo, Tabulate.doubles(edgeCount(), value));
    }

    public double[] valuesOnNodes(IntToDoubleFunction value) {
        return fetched(nodeHalo, Tabulate.doubles(nodes().count(), value));
    }

    private static double[] fetched(Halo halo, double[] values) {
        halo.fetch(values, values);
        return values;
    }

    /** What an operation makes of all ranks' values for each edge. */
    public long[] combinedOnEdges(IntToLongFunction value, LongBinaryOperator operation) {
        long[] values = Tabulate.longs(edgeCount(), value);
        edgeHalo.agree(values, values, operation);
        return values;
    }

    /** The {@linkplain Names names} in a vector with a place for every node here. */
    @Override
    public long[] namesOfNodes() {
        return sharedOnNodes(node -> Names.of(communicator.rank(), node));
    }

    @Override
    public long[] sharedOnNodes(IntToLongFunction value) {
        return nodeHalo.shared(nodes().count(), value);
    }

    @Override
    public void leastOnNodes(long[] values, IntUnaryOperator set) {
        spreadLeast(values, set, nodeHalo);
    }

    /** As {@link #leastOnNodes}, for edges. */
    public void leastOnEdges(long[] values, IntUnaryOperator set) {
        spreadLeast(values, set, edgeHalo);
    }

    private void spreadLeast(long[] values, IntUnaryOperator set, Halo halo) {
        long[] before;
        do {
            before = values.clone();
            LevelPart.leastInSets(values, set);
            halo.agree(values, values, Math::min);
        } while (communicator.any(!Arrays.equals(before, values)));
    }

    /** The node at a place of {@link #ends()}, as {@link Walls} has it. */
    public int knownEnd(int place) {
        return isLoose(place >> 1) ? Walls.UNKNOWN : ends()[place];
    }

    /** G with so many columns. The nodes beyond, and the grounded ones, have none. */
    public CsrMatrix gradient(int count, IntPredicate grounded) {
        IntUnaryOperator column = node -> node < 0 || node >= count || grounded.test(node) ? count : node;
        return EdgeLevel.incidence(
                knownEnds(0).map(column).toArray(), knownEnds(1).map(column).toArray(), count);
    }

    private IntStream knownEnds(int end) {
        return IntStream.range(0, edgeCount()).map(edge -> knownEnd(2 * edge + end));
    }

    /**
     * The walls, given the global numbers of each own node and a neighbour in turn. A wall may go on past the others, and past a node
     * whose neighbour is not here.
     */
    public Walls walls(long[] pairs) {
        IdTable places = IdTable.of(nodes().ids());
        var neighbours = new Triplets(places.size(), places.size());
        for (int k = 0; k < pairs.length; k += 2) {
            int node = places.indexOf(pairs[k]);
            int other = places.indexOf(pairs[k + 1]) < freeCount ? node : places.indexOf(pairs[k + 1]);
            if (node >= 0) {
                neighbours.add(node, other, 1).add(other, node, 1);
            }
        }
        IntStream.range(freeCount, places.size())
                .filter(node -> !ownsNode(node))
                .forEach(node -> neighbours.add(node, node, 1));
        return Walls.of(freeCount, knownEnds(0).toArray(), knownEnds(1).toArray(), neighbours.toMatrix());
    }
}
