package org.curlew.problems.shares;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * Some cells of a mesh as a mesh of their own, in the same order and with the same groups.
 *
 * @param nodes the whole mesh's number of each node
 */
record Submesh(Mesh mesh, int[] nodes) {
    /** One of so many equal parts, by recursive bisection across the longest extent. */
    static int[] share(Mesh whole, int part, int parts) {
        int[] cells = Indices.identity(whole.cellCount());
        for (int first = 0, width = parts; width > 1; ) {
            int[] open = cells;
            double[] along = IntStream.range(0, whole.dimension())
                    .mapToObj(axis -> Arrays.stream(open)
                            .mapToDouble(cell -> whole.coordinate(whole.cellNode(cell, 0), axis))
                            .toArray())
                    .max(Comparator.comparingDouble(
                            axis -> Arrays.stream(axis).max().orElseThrow()
                                    - Arrays.stream(axis).min().orElseThrow()))
                    .orElseThrow();
            int[] order = IndirectSort.mergesort(0, open.length, (i, j) -> Double.compare(along[i], along[j]));
            int middle = (int) ((long) open.length * (width / 2) / width);
            boolean lower = part < first + width / 2;
            cells = Arrays.stream(order, lower ? 0 : middle, lower ? middle : order.length)
                    .map(k -> open[k])
                    .sorted()
                    .toArray();
            first += lower ? 0 : width / 2;
            width = lower ? width / 2 : width - width / 2;
        }
        return cells;
    }

    static Submesh of(Mesh whole, int[] cells) {
        CellType widest = Arrays.stream(cells)
                .mapToObj(whole::cellType)
                .max(Comparator.comparingInt(CellType::nodeCount))
                .orElseThrow();
        int stride = widest.nodeCount();
        int[] corners = Tabulate.ints(
                stride * cells.length,
                k -> k % stride < whole.cellType(cells[k / stride]).nodeCount()
                        ? whole.cellNode(cells[k / stride], k % stride)
                        : -1);
        var used = new BitSet();
        Arrays.stream(corners).filter(node -> node >= 0).forEach(used::set);
        int[] nodes = used.stream().toArray();
        int[] number = Indices.positions(nodes, whole.nodeCount());
        int dimension = whole.dimension();
        double[] coordinates =
                Tabulate.doubles(dimension * nodes.length, k -> whole.coordinate(nodes[k / dimension], k % dimension));
        Mesh mesh = Mesh.of(
                        widest,
                        coordinates,
                        Arrays.stream(corners)
                                .map(node -> node < 0 ? -1 : number[node])
                                .toArray())
                .curvedAs(whole, cells);

        int[] faces =
                Tabulate.ints(mesh.facetCount(), face -> whole.findFacet(Indices.pick(nodes, mesh.facetNodes(face))));
        int[] edges = Tabulate.ints(
                mesh.edgeCount(), edge -> whole.edgeBetween(nodes[mesh.edgeTail(edge)], nodes[mesh.edgeHead(edge)]));
        return new Submesh(
                mesh.withGroups(whole.groups().stream()
                        .map(group -> {
                            int[] items =
                                    group.dimension() == dimension ? cells : group.dimension() == 1 ? edges : faces;
                            return new MeshGroup(
                                    group.dimension(),
                                    group.tag(),
                                    group.name(),
                                    Indices.where(items.length, k -> group.contains(items[k])));
                        })
                        .toList()),
                nodes);
    }
}
