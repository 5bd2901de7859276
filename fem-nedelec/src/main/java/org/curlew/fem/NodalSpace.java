package org.curlew.fem;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;

/**
 * Continuous linear or multilinear functions that vanish on the Dirichlet edges of an {@link EdgeSpace}, from which
 * {@link EdgeSpace#nodalSpace()} gives it. An unknown is the value at a free node, in the order of the nodes.
 */
public final class NodalSpace {
    private final Mesh mesh;
    private final Unknowns nodes;

    NodalSpace(Mesh mesh, BitSet fixedEdges, JoinedSeams seams) {
        this.mesh = mesh;
        var fixed = new BitSet(mesh.nodeCount());
        fixed.set(0, mesh.nodeCount());
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            fixed.clear(mesh.edgeTail(edge));
            fixed.clear(mesh.edgeHead(edge));
        }
        fixedEdges.stream().forEach(edge -> {
            fixed.set(mesh.edgeTail(edge));
            fixed.set(mesh.edgeHead(edge));
        });
        nodes = new Unknowns(mesh.nodeCount(), fixed, seams.nodes);
    }

    /** The number of unknowns. */
    public int size() {
        return nodes.size();
    }

    /** The mesh's node that an unknown belongs to. */
    public int node(int unknown) {
        return nodes.item(unknown);
    }

    /** The unknown of a mesh's node, or -1 if the node is fixed or in no cell. */
    public int unknown(int node) {
        return nodes.unknown(node);
    }

    /** The Poisson matrix: the integral of {@code c grad u . grad v}. */
    public CsrMatrix laplacian(Coefficient c) {
        return matrix(cell -> {
            CellProduct product = Materials.nonNegative("the coefficient", c, mesh, cell);
            return (basis, p, q) -> product.of(basis.gradients, p, basis.gradients, q);
        });
    }

    CsrMatrix matrix(IntFunction<Assembly.Integrand> form) {
        return new Assembly(mesh, nodes, CellType::nodeCount, mesh::cellNode).matrix(form);
    }

    /** The load vector: the integral of {@code f v}, where f takes a point with 3 coordinates. */
    public double[] load(ToDoubleFunction<double[]> f) {
        double[] load = new double[size()];
        new CellBasis(mesh).forEachPoint(IntStream.range(0, mesh.cellCount()), (basis, cell) -> {
            double value = basis.weight() * f.applyAsDouble(basis.position());
            for (int k = 0; k < mesh.cellType(cell).nodeCount(); k++) {
                int node = mesh.cellNode(cell, k);
                if (unknown(node) >= 0) {
                    load[unknown(node)] += sign(node) * value * basis.phi(k);
                }
            }
        });
        return load;
    }

    int sign(int node) {
        return nodes.sign(node);
    }
}
