package org.curlew.mpi.internal.subdomains;

import java.util.List;
import java.util.stream.Stream;
import org.curlew.mpi.internal.algebra.Marks;
import org.curlew.mpi.messages.Message;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * Some rows of a level, with the edges and nodes that they mention.
 *
 * @param edges the global numbers of the columns
 * @param ends each edge's tail and head among the nodes; one of them may be -1
 * @param rows the edge of each row
 * @param parts the real part, and then any imaginary one
 */
public record Fragment(long[] edges, int[] ends, Nodes nodes, int[] rows, List<CsrMatrix> parts) {
    /** The owner of an edge's tail (end 0) or head (end 1); of the other if that is missing. */
    int ownerOfEnd(int edge, int end) {
        return nodes.owners()[ends[2 * edge + end] < 0 ? ends[2 * edge + 1 - end] : ends[2 * edge + end]];
    }

    /** An edge belongs to the lower of its ends' ranks, so that all edges between two aggregates have one owner. */
    public int owner(int edge) {
        return Math.min(ownerOfEnd(edge, 0), ownerOfEnd(edge, 1));
    }

    /** The fragment of the rows at some places. */
    Fragment select(int[] places) {
        boolean[] used = Marks.at(Indices.pick(rows, places), edges.length);
        parts.forEach(part -> Marks.addColumns(used, part, places));
        int[] kept = Indices.where(used);
        int[] number = Indices.positions(kept, used.length);
        int[] keptEnds = pairsAt(ends, kept);
        int[] keptNodes = Indices.where(Marks.at(keptEnds, nodes.count()));
        return new Fragment(
                Indices.pick(edges, kept),
                renumbered(keptEnds, Indices.positions(keptNodes, nodes.count())),
                nodes.select(keptNodes),
                Indices.pick(number, Indices.pick(rows, places)),
                parts.stream().map(part -> part.select(places, kept)).toList());
    }

    static int[] pairsAt(int[] ends, int[] edges) {
        int[] pairs = new int[2 * edges.length];
        for (int k = 0; k < pairs.length; k++) {
            pairs[k] = ends[2 * edges[k >> 1] + (k & 1)];
        }
        return pairs;
    }

    static int[] renumbered(int[] ends, int[] number) {
        int[] renamed = new int[ends.length];
        for (int k = 0; k < ends.length; k++) {
            renamed[k] = ends[k] < 0 ? -1 : number[ends[k]];
        }
        return renamed;
    }

    void write(Message message) {
        message.put(parts.size(), nodes.axes().length).put(edges).put(ends);
        nodes.write(message);
        message.put(rows);
        parts.forEach(message::put);
    }

    static Fragment read(Message message) {
        long[] counts = message.longs();
        return new Fragment(
                message.longs(),
                message.ints(),
                Nodes.read(message, (int) counts[1]),
                message.ints(),
                Stream.generate(message::matrix).limit(counts[0]).toList());
    }
}
