package org.curlew.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.Refinement;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.Indices;

/**
 * Lowest-order Nedelec elements on a mesh, with the tangential field held at zero on some edges. An unknown is the
 * circulation along a free edge, from its lower node to its higher, in the order of the mesh's edges. The rest of the
 * boundary is natural. Immutable.
 *
 * <pre>{@code
 * EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(CellType.TRIANGLE, 64));
 * CsrMatrix a = space.matrix(Coefficient.constant(1), Coefficient.constant(0.01));
 * CsrMatrix g = space.gradient();
 * double[] b = space.load((cell, point) -> new double[] {1, 0});
 * }</pre>
 */
public final class EdgeSpace {
    private final Mesh mesh;
    private final int[] edges;
    private final int[] unknownOfEdge;
    private final NodalSpace nodalSpace;

    private EdgeSpace(Mesh mesh, BitSet fixedEdges) {
        this.mesh = mesh;
        edges = Indices.where(mesh.edgeCount(), edge -> !fixedEdges.get(edge));
        unknownOfEdge = Indices.positions(edges, mesh.edgeCount());
        nodalSpace = new NodalSpace(mesh, fixedEdges);
    }

    /** The space with no tangential field on the whole boundary. */
    public static EdgeSpace dirichlet(Mesh mesh) {
        return dirichlet(mesh, List.of(mesh.boundary()));
    }

    /** The space with no tangential field on the edges of these groups, which may lie inside the domain. */
    public static EdgeSpace dirichlet(Mesh mesh, Collection<MeshGroup> groups) {
        var fixed = new BitSet(mesh.edgeCount());
        groups.forEach(group -> fixed.or(mesh.edgesOf(group)));
        return new EdgeSpace(mesh, fixed);
    }

    /** The space in which every edge is free. */
    public static EdgeSpace natural(Mesh mesh) {
        return dirichlet(mesh, List.of());
    }

    /** The mesh. */
    public Mesh mesh() {
        return mesh;
    }

    /** The number of unknowns. */
    public int size() {
        return edges.length;
    }

    /** The mesh's edge that an unknown belongs to. */
    public int edge(int unknown) {
        return edges[unknown];
    }

    /** The unknown of a mesh's edge, or -1 if the edge is fixed. */
    public int unknown(int edge) {
        return unknownOfEdge[edge];
    }

    /** The nodal functions whose gradients lie in this space. Its unknowns are the columns of {@link #gradient()}. */
    public NodalSpace nodalSpace() {
        return nodalSpace;
    }

    /** The system matrix: the integral of {@code (1/mu) curl u . curl v + beta u . v}. */
    public CsrMatrix matrix(Coefficient mu, Coefficient beta) {
        int stride = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            stride = Math.max(stride, mesh.cellType(cell).edgeCount());
        }
        return new Assembly(size(), mesh.cellCount(), stride, this::cellUnknown).matrix(mesh, cell -> {
            CellProduct curl = Materials.reluctivity(mu, mesh, cell);
            CellProduct mass = Materials.nonNegative("beta", beta, mesh, cell);
            return (basis, p, q) -> curl.of(basis.curls, p, basis.curls, q) + mass.of(basis.values, p, basis.values, q);
        });
    }

    /** The first term of {@link #matrix}. */
    public CsrMatrix curlCurl(Coefficient mu) {
        return matrix(mu, Coefficient.constant(0));
    }

    /** The second term of {@link #matrix}. */
    public CsrMatrix mass(Coefficient beta) {
        return matrix(Coefficient.constant(Double.POSITIVE_INFINITY), beta);
    }

    /** The load vector: the integral of {@code f . v}. */
    public double[] load(VectorFunction f) {
        double[] load = new double[size()];
        var basis = new CellBasis(mesh);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            basis.setCell(cell);
            for (int point = 0; point < basis.pointCount(); point++) {
                basis.setPoint(point);
                double[] value = Arrays.copyOf(f.at(cell, basis.position()), 3);
                for (int k = 0; k < basis.edgeCount(); k++) {
                    int i = cellUnknown(cell, k);
                    if (i >= 0) {
                        load[i] += basis.weight() * Triples.dot(value, 0, basis.values, k);
                    }
                }
            }
        }
        return load;
    }

    /** The discrete gradient G over the free nodes: -1 at an edge's tail and +1 at its head, so 2, 1 or 0 entries. */
    public CsrMatrix gradient() {
        return CsrMatrix.fromRows(size(), nodalSpace.size(), (i, row) -> {
            int tail = nodalSpace.unknown(mesh.edgeTail(edges[i]));
            int head = nodalSpace.unknown(mesh.edgeHead(edges[i]));
            if (tail >= 0) {
                row.add(tail, -1);
            }
            if (head >= 0) {
                row.add(head, 1);
            }
        });
    }

    /** The gradient over all of the mesh's nodes, with 2 entries in every row, as hypre's AMS prefers it. */
    public CsrMatrix gradientOverAllNodes() {
        return CsrMatrix.fromRows(size(), mesh.nodeCount(), (i, row) -> {
            row.add(mesh.edgeTail(edges[i]), -1);
            row.add(mesh.edgeHead(edges[i]), 1);
        });
    }

    /** The field with the given value of each unknown. */
    public EdgeField field(double[] x) {
        if (x.length != size()) {
            throw new IllegalArgumentException("the space has " + size() + " unknowns, not " + x.length);
        }
        return new EdgeField(this, x.clone());
    }

    /** The space on the mesh that this one's was refined from, if any. An edge is fixed there if a half of it is here. */
    public Optional<EdgeSpace> coarser() {
        return mesh.refinement().map(this::coarser);
    }

    /**
     * The geometric prolongation, which writes a field of the {@linkplain #coarser() coarser space} in this one's basis.
     *
     * @throws IllegalArgumentException if this space's mesh was not refined from the other's
     */
    public CsrMatrix prolongationFrom(EdgeSpace coarse) {
        Refinement refinement = mesh.refinement()
                .filter(r -> r.coarse().equals(coarse.mesh))
                .orElseThrow(() -> new IllegalArgumentException("the mesh is not a refinement of the coarse one"));
        return NestedProlongation.between(coarse, this, refinement);
    }

    int cellUnknown(int cell, int k) {
        return k < mesh.cellType(cell).edgeCount() ? unknownOfEdge[mesh.cellEdge(cell, k)] : -1;
    }

    private EdgeSpace coarser(Refinement refinement) {
        var fixed = new BitSet();
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            int parent =
                    unknownOfEdge[edge] >= 0 ? -1 : refinement.halvedEdge(mesh.edgeTail(edge), mesh.edgeHead(edge));
            if (parent >= 0) {
                fixed.set(parent);
            }
        }
        return new EdgeSpace(refinement.coarse(), fixed);
    }
}
