package org.curlew.hcurl;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;

/** Systems whose unknowns and nodes are tied together, as restrictions of one on a uniform grid. */
record Constrained(CsrMatrix curlCurl, CsrMatrix mass, CsrMatrix g) {
    private static final Coefficient ONE = Coefficient.constant(1);

    Sample with(double beta) {
        return new Sample(curlCurl.plus(beta, mass), g);
    }

    /** The grid of n cells a side, where those that pass a test are halved. */
    static Constrained hanging(CellType type, int n, boolean walls, Predicate<double[]> refined) {
        Mesh coarseMesh = Grids.unit(type, n);
        Mesh mesh = coarseMesh.refined();
        EdgeSpace fine = walls ? EdgeSpace.dirichlet(mesh) : EdgeSpace.natural(mesh);
        EdgeSpace coarse = fine.coarser().orElseThrow();
        var coarseEdges = new BitSet();
        var tiedEdges = new BitSet();
        var tiedNodes = new BitSet();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int parent = cell >> mesh.dimension();
            for (int k = 0; k < type.edgeCount() && !refined.test(coarseMesh.centroid(parent)); k++) {
                coarseEdges.set(coarseMesh.cellEdge(parent, k));
                tiedEdges.set(mesh.cellEdge(cell, k));
                tiedNodes.set(mesh.cellNode(cell, k % type.nodeCount()));
            }
        }
        int[] large = Indices.where(coarse.size(), e -> coarseEdges.get(coarse.edge(e)));
        int[] small = Indices.where(fine.size(), e -> !tiedEdges.get(fine.edge(e)));
        CsrMatrix tied = fine.prolongationFrom(coarse)
                .filter((e, j, value) -> tiedEdges.get(fine.edge(e)))
                .selectColumns(large);
        CsrMatrix q = tied.beside(CsrMatrix.identity(fine.size()).selectColumns(small));
        CsrMatrix masters = CsrMatrix.fromRows(mesh.nodeCount(), mesh.nodeCount(), (node, row) -> {
            for (int corner = 0; corner < coarseMesh.nodeCount() && tiedNodes.get(node); corner++) {
                double weight = 1;
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    weight *=
                            Math.max(0, 1 - n * Math.abs(mesh.coordinate(node, axis) - mesh.coordinate(corner, axis)));
                }
                if (weight > 1e-9) {
                    row.add(corner, weight);
                }
            }
            if (!tiedNodes.get(node)) {
                row.add(node, 1);
            }
        });
        CsrMatrix fineRows = fine.gradientOverAllNodes().times(masters);
        CsrMatrix coarseRows = coarse.gradientOverAllNodes();
        CsrMatrix all = CsrMatrix.fromRows(
                q.numColumns(),
                mesh.nodeCount(),
                (e, row) -> row.addRow(
                        1,
                        e < large.length ? coarseRows : fineRows,
                        e < large.length ? large[e] : small[e - large.length]));
        return of(
                fine,
                q,
                all.selectColumns(Indices.where(
                        mesh.nodeCount(), node -> fine.nodalSpace().unknown(node) >= 0)));
    }

    /** The grid on which the field at x = 1 is minus that at x = 0; its other sides are natural. */
    static Constrained antiPeriodic(CellType type, int n) {
        Mesh mesh = Grids.unit(type, n);
        EdgeSpace space = EdgeSpace.natural(mesh);
        Map<List<Long>, Integer> nodeAt = new HashMap<>();
        int[] image = new int[mesh.nodeCount()];
        for (int node = 0; node < image.length; node++) {
            int self = node;
            List<Long> place = IntStream.range(0, mesh.dimension())
                    .mapToObj(axis -> Math.round(n * mesh.coordinate(self, axis)) % (axis == 0 ? n : n + 1))
                    .toList();
            image[node] = nodeAt.computeIfAbsent(place, key -> self);
        }
        CsrMatrix nodes = CsrMatrix.fromRows(
                image.length, image.length, (node, row) -> row.add(image[node], image[node] == node ? 1 : -1));
        Map<List<Integer>, Integer> edgeBetween = new HashMap<>();
        int[] kept = Indices.where(
                space.size(),
                e -> image[mesh.edgeTail(e)] == mesh.edgeTail(e) || image[mesh.edgeHead(e)] == mesh.edgeHead(e));
        for (int e : kept) {
            edgeBetween.put(List.of(mesh.edgeTail(e), mesh.edgeHead(e)), e);
        }
        CsrMatrix q = CsrMatrix.fromRows(space.size(), space.size(), (e, row) -> {
            boolean own = Arrays.binarySearch(kept, e) >= 0;
            row.add(own ? e : edgeBetween.get(List.of(image[mesh.edgeTail(e)], image[mesh.edgeHead(e)])), own ? 1 : -1);
        });
        return of(
                space,
                q.selectColumns(kept),
                space.gradientOverAllNodes().times(nodes).select(kept, Indices.identity(image.length)));
    }

    /** A 2D grid with a third component on its nodes, after the edges. */
    static Constrained threeComponents(int n, boolean walls) {
        Mesh mesh = Grids.unit(CellType.QUADRILATERAL, n);
        EdgeSpace space = walls ? EdgeSpace.dirichlet(mesh) : EdgeSpace.natural(mesh);
        CsrMatrix g = space.gradient();
        CsrMatrix lumped = CsrMatrix.identity(g.numColumns()).map((i, j, value) -> 1.0 / (n * n));
        return new Constrained(
                blocks(space.curlCurl(ONE), space.mass(ONE).galerkin(g)),
                blocks(space.mass(ONE), lumped),
                blocks(g, new Triplets(g.numColumns(), 0).toMatrix()));
    }

    static CsrMatrix blocks(CsrMatrix first, CsrMatrix second) {
        var both = new Triplets(first.numRows() + second.numRows(), first.numColumns() + second.numColumns());
        first.forEach(entry -> both.add(entry.row(), entry.column(), entry.get()));
        second.forEach(
                entry -> both.add(first.numRows() + entry.row(), first.numColumns() + entry.column(), entry.get()));
        return both.toMatrix();
    }

    private static Constrained of(EdgeSpace space, CsrMatrix q, CsrMatrix g) {
        return new Constrained(space.curlCurl(ONE).galerkin(q), space.mass(ONE).galerkin(q), g);
    }
}
