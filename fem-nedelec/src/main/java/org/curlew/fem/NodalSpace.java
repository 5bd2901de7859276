package org.curlew.fem;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;

/**
 * The continuous functions whose gradients lie in an {@link EdgeSpace}, from which {@link EdgeSpace#nodalSpace()} gives it. They vanish
 * on its walls. The first unknowns are the values at the free nodes, in their order. Any others belong to edges, faces and cells.
 */
public final class NodalSpace {
    private final Mesh mesh;
    private final EdgeFunctions functions;
    private final Unknowns unknowns;

    /** The fixed functions and the ties are those of the edge space. */
    NodalSpace(EdgeFunctions functions, BitSet fixedVectors, JoinedSeams seams, List<Unknowns.Tie> higherTies) {
        this.functions = functions;
        mesh = functions.mesh;
        int nodes = mesh.nodeCount();
        var fixed = new BitSet(nodes);
        fixed.set(0, nodes);
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            fixed.clear(mesh.edgeTail(edge));
            fixed.clear(mesh.edgeHead(edge));
        }
        fixedVectors.stream().forEach(vector -> {
            if (vector < mesh.edgeCount()) {
                fixed.set(mesh.edgeTail(vector));
                fixed.set(mesh.edgeHead(vector));
            } else if (functions.potentialOf(vector) >= 0) {
                fixed.set(functions.potentialOf(vector));
            }
        });
        Stream<Unknowns.Tie> ofBubbles = higherTies.stream()
                .filter(tie -> functions.potentialOf(tie.item()) >= 0)
                .map(tie -> new Unknowns.Tie(
                        functions.potentialOf(tie.item()), functions.potentialOf(tie.other()), tie.opposite()));
        unknowns = new Unknowns(
                nodes + functions.potentialCount(),
                fixed,
                Stream.concat(seams.nodes.stream(), ofBubbles).toList());
    }

    /** The number of unknowns. */
    public int size() {
        return unknowns.size();
    }

    /** The mesh's node that one of the first unknowns belongs to. */
    public int node(int unknown) {
        return Objects.checkIndex(unknowns.item(unknown), mesh.nodeCount());
    }

    /** The unknown of a mesh's node, or -1 if the node is fixed or in no cell. */
    public int unknown(int node) {
        return unknowns.unknown(node);
    }

    /** The Poisson matrix: the integral of {@code c grad u . grad v}. */
    public CsrMatrix laplacian(Coefficient c) {
        return matrix(cell -> {
            CellProduct product = Materials.nonNegative("the coefficient", c, mesh, cell);
            return (basis, p, q) -> product.of(basis.gradients, p, basis.gradients, q);
        });
    }

    CsrMatrix matrix(IntFunction<Assembly.Integrand> form) {
        return new Assembly(functions, unknowns, this::count, functions::scalar).matrix(form);
    }

    /** The load vector: the integral of {@code f v}, where f takes a point with 3 coordinates. */
    public double[] load(ToDoubleFunction<double[]> f) {
        double[] load = new double[size()];
        new CellBasis(functions).forEachPoint(IntStream.range(0, mesh.cellCount()), (basis, cell) -> {
            double value = basis.weight() * f.applyAsDouble(basis.position());
            for (int k = 0; k < count(cell); k++) {
                int function = functions.scalar(cell, k);
                if (unknown(function) >= 0) {
                    load[unknown(function)] += sign(function) * value * basis.phi(k);
                }
            }
        });
        return load;
    }

    /** The number of scalar functions that a cell lists. */
    int count(int cell) {
        return mesh.cellType(cell).nodeCount() + functions.bubbleCount(cell) + functions.cubics.count(cell);
    }

    int sign(int function) {
        return unknowns.sign(function);
    }

    /** For each axis, the coordinate of each unknown's node, or of the centre of its bubble. */
    double[][] positions() {
        double[][] axes = new double[mesh.dimension()][size()];
        for (int i = 0; i < size() && unknowns.item(i) < mesh.nodeCount(); i++) {
            for (int axis = 0; axis < axes.length; axis++) {
                axes[axis][i] = mesh.coordinate(node(i), axis);
            }
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = 0; k < functions.bubbleCount(cell); k++) {
                int i = unknown(functions.scalar(cell, mesh.cellType(cell).nodeCount() + k));
                double[] centre = mesh.centre(cell, k);
                for (int axis = 0; axis < axes.length && i >= 0; axis++) {
                    axes[axis][i] = centre[axis];
                }
            }
        }
        return axes;
    }
}
