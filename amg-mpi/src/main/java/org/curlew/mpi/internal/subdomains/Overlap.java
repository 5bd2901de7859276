package org.curlew.mpi.internal.subdomains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.curlew.gamg.kernels.Submatrix;
import org.curlew.mpi.internal.algebra.Marks;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Message;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * Brings each rank the rows at its own nodes, and at all nodes that share a cell with those. On that overlap the serial parts see
 * round an own node just what they would on the whole level.
 */
public final class Overlap {
    private final Communicator communicator;
    private final int partCount;
    private final int dimension;
    private final List<Fragment> held = new ArrayList<>();
    private final IdTable complete = new IdTable();

    /** Sends each row to the owners of its ends. Each must be in one rank's fragment. */
    public Overlap(Communicator communicator, Fragment given) {
        this.communicator = communicator;
        partCount = given.parts().size();
        dimension = given.nodes().axes().length;
        int[] owners = Tabulate.ints(2 * given.rows().length, k -> given.ownerOfEnd(given.rows()[k >> 1], k & 1));
        Arrays.setAll(owners, k -> (k & 1) == 1 && owners[k] == owners[k - 1] ? -1 : owners[k]);
        Groups bound = Groups.byLabel(owners, communicator.count());
        IntFunction<Stream<Fragment>> share = q -> some(given, Tabulate.ints(bound.membersOf(q), k -> k >> 1));
        share.apply(communicator.rank()).forEach(held::add);
        send(q -> q == communicator.rank() ? Stream.empty() : share.apply(q));
    }

    /** Fetches the rows at the neighbouring nodes, and joins all. */
    public Subdomain complete() {
        List<LongStream.Builder> wanted =
                Stream.generate(LongStream::builder).limit(communicator.count()).toList();
        for (Fragment fragment : held) {
            Nodes nodes = fragment.nodes();
            for (int node = 0; node < nodes.count(); node++) {
                int known = complete.size();
                if (complete.add(nodes.ids()[node]) == known && nodes.owners()[node] != communicator.rank()) {
                    wanted.get(nodes.owners()[node]).add(nodes.ids()[node]);
                }
            }
        }
        long[][] asked = communicator.deliver(q -> wanted.get(q).build().toArray());
        send(q -> asked[q].length == 0 ? Stream.empty() : rowsAt(IdTable.of(asked[q]), q));
        return joined();
    }

    private void send(IntFunction<Stream<Fragment>> to) {
        for (Message message : communicator.mail(q -> {
            var out = new Message();
            to.apply(q).forEach(fragment -> fragment.write(out));
            return out;
        })) {
            while (!message.isEmpty()) {
                held.add(Fragment.read(message));
            }
        }
    }

    private Stream<Fragment> rowsAt(IdTable nodes, int asker) {
        return held.stream().flatMap(fragment -> {
            long[] ids = fragment.nodes().ids();
            boolean[] marked = Marks.where(ids.length, node -> nodes.indexOf(ids[node]) >= 0);
            IntPredicate isAsked = end -> fragment.ends()[end] >= 0 && marked[fragment.ends()[end]];
            return some(fragment, Indices.where(fragment.rows().length, place -> {
                int edge = fragment.rows()[place];
                return (isAsked.test(2 * edge) || isAsked.test(2 * edge + 1))
                        && fragment.ownerOfEnd(edge, 0) != asker
                        && fragment.ownerOfEnd(edge, 1) != asker;
            }));
        });
    }

    private static Stream<Fragment> some(Fragment fragment, int[] places) {
        return places.length == 0 ? Stream.empty() : Stream.of(fragment.select(places));
    }

    private Subdomain joined() {
        int most = held.stream().mapToInt(fragment -> fragment.rows().length).sum();
        var edges = new IdTable(most);
        var met = new Nodes.Builder(dimension, complete.size());
        int[] ends = new int[2 * most];
        // For each row of each fragment, its edge; -1 if an earlier one has it too.
        int[][] rows = new int[held.size()][];
        for (int source = 0; source < held.size(); source++) {
            Fragment fragment = held.get(source);
            int[] nodeNumber = Indices.filled(fragment.nodes().count(), -1);
            rows[source] = new int[fragment.rows().length];
            for (int place = 0; place < fragment.rows().length; place++) {
                int known = edges.size();
                int edge = edges.add(fragment.edges()[fragment.rows()[place]]);
                rows[source][place] = edge == known ? edge : -1;
                for (int end = 0; end < 2; end++) {
                    int node = fragment.ends()[2 * fragment.rows()[place] + end];
                    if (node >= 0 && nodeNumber[node] < 0) {
                        nodeNumber[node] = met.add(fragment.nodes(), node);
                    }
                    ends[2 * edge + end] = node < 0 ? -1 : nodeNumber[node];
                }
            }
        }
        Nodes nodes = met.build();
        var order = new BandOrder(Arrays.copyOf(ends, 2 * edges.size()), nodes.count());
        int[] number = Indices.positions(order.edges, edges.size());
        Arrays.setAll(rows, source -> Fragment.renumbered(rows[source], number));
        int[][] columns = held.stream()
                .map(fragment -> Fragment.renumbered(edges.indicesOf(fragment.edges()), number))
                .toArray(int[][]::new);
        List<CsrMatrix> parts = new ArrayList<>();
        for (int part : Indices.identity(partCount)) {
            List<CsrMatrix> sources =
                    held.stream().map(fragment -> fragment.parts().get(part)).toList();
            parts.add(Submatrix.joined(sources, rows, columns, edges.size()));
        }
        held.clear();
        long[] ids = edges.ids();
        var whole = new Fragment(
                Indices.pick(ids, order.edges),
                order.ends,
                nodes.select(order.nodes),
                Indices.identity(ids.length),
                parts);
        return new Subdomain(communicator, whole, id -> complete.indexOf(id) >= 0);
    }
}
