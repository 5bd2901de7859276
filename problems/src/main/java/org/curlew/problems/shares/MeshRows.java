package org.curlew.problems.shares;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.EdgeSpace;
import org.curlew.mesh.Mesh;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.mpi.messages.Message;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** From what each rank assembled on its cells to equal shares of the whole system's rows, in the serial numbering; and x back. */
public final class MeshRows {
    private final Communicator communicator;
    private final MeshPart part;
    private final EdgeSpace space;
    private final long[] unknowns;
    private final FileShares rows;
    private final FileShares nodes;
    private final Halo toRows;
    private final Halo toNodes;

    public MeshRows(Communicator communicator, MeshPart part, EdgeSpace space) {
        this.communicator = communicator;
        this.part = part;
        this.space = space;
        Numbering numbering = part.numbered(space);
        unknowns = numbering.numbers();
        rows = new FileShares(communicator, numbering.total());
        nodes = new FileShares(communicator, part.nodeCount());
        toRows = rows.spans().halo(communicator, unknowns);
        toNodes = nodes.spans().halo(communicator, part.nodeIds());
    }

    public FileShares rows() {
        return rows;
    }

    public long firstNode() {
        return nodes.first();
    }

    /** Adds up the ranks' matrices. */
    public RowBlock sum(ComplexMatrix assembled) {
        List<CsrMatrix> parts = List.of(assembled.real(), assembled.imaginary());
        Groups bound = Groups.byLabel(
                Arrays.stream(unknowns).mapToInt(rows.spans()::holder).toArray(), communicator.count());
        Message[] come =
                communicator.mail(q -> bound.size(q) == 0 ? new Message() : messageOf(parts, bound.membersOf(q)));
        var columns = new IdTable();
        var entries = new RowEntries(rows.first());
        for (Message message :
                Stream.of(come).filter(message -> !message.isEmpty()).toList()) {
            long[] ids = message.longs();
            int[] places = Arrays.stream(message.longs()).mapToInt(columns::add).toArray();
            for (int which = 0; which < 2; which++) {
                CsrMatrix values = message.matrix();
                for (int i = 0; i < ids.length; i++) {
                    for (int k = values.rowStart(i); k < values.rowEnd(i); k++) {
                        entries.add(which, ids[i], places[values.column(k)], values.value(k));
                    }
                }
            }
        }
        return new RowBlock(rows.first(), columns.ids(), entries.toMatrices(rows.count(), columns.size()));
    }

    private Message messageOf(List<CsrMatrix> parts, int[] chosen) {
        var used = new BitSet();
        parts.forEach(values -> Arrays.stream(chosen)
                .forEach(i -> IntStream.range(values.rowStart(i), values.rowEnd(i))
                        .forEach(k -> used.set(values.column(k)))));
        int[] columns = used.stream().toArray();
        Message message = new Message().put(Indices.pick(unknowns, chosen)).put(Indices.pick(unknowns, columns));
        parts.forEach(values -> message.put(values.select(chosen, columns)));
        return message;
    }

    /** Adds up the ranks' loads. */
    public ComplexVector sum(ComplexVector load) {
        var sum = ComplexVector.zero(rows.count());
        toRows.addBack(load.real(), sum.real());
        toRows.addBack(load.imaginary(), sum.imaginary());
        return sum;
    }

    /** The values of x on this rank's cells. */
    public ComplexVector onCells(ComplexVector x) {
        var own = ComplexVector.zero(unknowns.length);
        toRows.fetch(x.real(), own.real());
        toRows.fetch(x.imaginary(), own.imaginary());
        return own;
    }

    /** G, whose columns are the mesh's nodes: all, or the free ones alone. An unknown that is a gradient has one of its own after those. */
    public RowBlock gradient(boolean overAllNodes) {
        long[] onWall = Tabulate.longs(
                space.mesh().nodeCount(),
                node -> !overAllNodes && space.nodalSpace().unknown(node) < 0 ? 1 : 0);
        long[] known = new long[nodes.count()];
        toNodes.combine(onWall, known, Math::max);
        toNodes.fetch(known, onWall);
        var columns = new IdTable();
        var entries = new RowEntries(0);
        CsrMatrix own = space.gradient();
        int edges = space.lowest().size();
        for (int sign : new int[] {-1, 1}) {
            long[] ends = new long[rows.count()];
            IntUnaryOperator node = sign < 0 ? space.mesh()::edgeTail : space.mesh()::edgeHead;
            IntToLongFunction ofEdge =
                    edge -> onWall[node.applyAsInt(edge)] > 0 ? -1 : part.nodeIds()[node.applyAsInt(edge)];
            toRows.combine(
                    Tabulate.longs(
                            unknowns.length,
                            i -> i < edges
                                    ? ofEdge.applyAsLong(space.edge(i))
                                    : sign > 0 && own.rowLength(i) > 0 ? part.nodeCount() + unknowns[i] : -1),
                    ends,
                    (old, given) -> given);
            Arrays.stream(Indices.where(ends.length, row -> ends[row] >= 0))
                    .forEach(row -> entries.add(0, row, columns.add(ends[row]), sign));
        }
        return new RowBlock(rows.first(), columns.ids(), entries.toMatrices(rows.count(), columns.size()));
    }

    /** The positions of this rank's share of the nodes. */
    public double[][] coordinates() {
        Mesh mesh = space.mesh();
        return IntStream.range(0, mesh.dimension())
                .mapToObj(axis -> {
                    long[] bits = new long[nodes.count()];
                    toNodes.combine(
                            Tabulate.longs(
                                    mesh.nodeCount(), node -> Double.doubleToRawLongBits(mesh.coordinate(node, axis))),
                            bits,
                            (old, given) -> given);
                    return Arrays.stream(bits)
                            .mapToDouble(Double::longBitsToDouble)
                            .toArray();
                })
                .toArray(double[][]::new);
    }
}
