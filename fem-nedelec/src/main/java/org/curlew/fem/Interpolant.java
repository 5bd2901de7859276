package org.curlew.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.sparse.sharing.Netlib;

/**
 * Gives a space's functions the values of a field, which is asked with -1 as the cell. They keep its tangential moments on each edge and face, as
 * Nedelec's do, and so the flux of its curl too.
 */
final class Interpolant {
    private final EdgeSpace space;
    private final Mesh mesh;
    private final EdgeFunctions functions;
    private final double[] coefficients;
    private final double[] bulges;

    Interpolant(EdgeSpace space) {
        this.space = space;
        mesh = space.mesh();
        functions = space.functions();
        coefficients = new double[functions.count()];
        bulges = new double[mesh.isCurved() ? 3 * mesh.edgeCount() : 0];
        for (int cell : Indices.where(mesh.cellCount(), mesh::isCurved)) {
            for (int k = 0; k < mesh.cellType(cell).edgeCount(); k++) {
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    bulges[3 * mesh.cellEdge(cell, k) + axis] = mesh.bulge(cell, k, axis);
                }
            }
        }
    }

    /** The field on all edges, and on the faces of the walls. The other functions are free, so a solve makes up for them. */
    static EdgeField of(EdgeSpace space, VectorFunction field) {
        var interpolant = new Interpolant(space);
        IntStream.range(0, space.mesh().edgeCount()).forEach(edge -> interpolant.setEdge(edge, field));
        space.walls().forEach(wall -> interpolant.setFixedFaces(wall, field));
        return interpolant.field();
    }

    EdgeField field() {
        return new EdgeField(space, coefficients);
    }

    void setEdge(int edge, VectorFunction field) {
        double[] tail = Triples.node(mesh, mesh.edgeTail(edge));
        double[] chord = Triples.edge(mesh, edge);
        double[] bulge = mesh.isCurved() ? Triples.at(bulges, edge) : new double[3];
        double circulation = 0;
        double moment = 0;
        for (int k = 0; k < Quadrature.LINE.weights().length; k++) {
            double t = Quadrature.LINE.points()[k][0];
            double[] point = Triples.plus(Triples.plus(tail, t, chord), 4 * t * (1 - t), bulge);
            double part = Quadrature.LINE.weights()[k]
                    * Triples.dot(Arrays.copyOf(field.at(-1, point), 3), 0, Triples.plus(chord, 4 - 8 * t, bulge), 0);
            circulation += part;
            moment += (4 - 8 * t) * part;
        }
        coefficients[edge] = circulation;
        if (functions.gradientOnEdge(edge) >= 0) {
            // The square of the bubble's slope has the mean 16 / 3.
            coefficients[functions.gradientOnEdge(edge)] = moment * 3 / 16;
        }
    }

    /** Sets the fixed faces of a group. Their edges must have been set. */
    void setFixedFaces(MeshGroup group, VectorFunction field) {
        if (functions.order == 1 || mesh.dimension() == 2 || group.dimension() < 2) {
            return;
        }
        var basis = new CellBasis(functions);
        (group.dimension() == 2 ? Arrays.stream(group.members()) : Incidence.facets(mesh, group.members()))
                .forEach(facet -> {
                    int[] own = functions.onFace(facet);
                    if (own.length > 0 && space.unknown(own[0]) < 0) {
                        fitFace(facet, own, basis, field);
                    }
                });
    }

    private void fitFace(int facet, int[] own, CellBasis basis, VectorFunction field) {
        int cell = mesh.facetCell(facet, 0);
        CellType type = mesh.cellType(cell);
        int side = Indices.where(type.facetCount(), k -> mesh.cellFacet(cell, k) == facet)[0];
        int corners = type.facetSize(side);
        double[] origin = corner(type, side, 0);
        double[][] axes = {
            Triples.minus(corner(type, side, 1), origin), Triples.minus(corner(type, side, corners - 1), origin)
        };
        basis.setCell(cell);
        int[] slots = Arrays.stream(own)
                .map(function -> Indices.where(basis.count(), k -> basis.numbers[k] == function)[0])
                .toArray();
        Arrays.stream(own).forEach(function -> coefficients[function] = 0);
        Quadrature rule = Quadrature.fine(corners == 3 ? CellType.TRIANGLE : CellType.QUADRILATERAL);
        var moments = new DenseMatrix(own.length, own.length);
        var missing = new DenseVector(own.length);
        for (int point = 0; point < rule.weights().length; point++) {
            double[] at = rule.points()[point];
            basis.setPoint(Triples.plus(Triples.plus(origin, at[0], axes[0]), at[1], axes[1]));
            double[] known = new double[3];
            field().evaluate(basis, known, new double[3]);
            double[] rest = Triples.minus(Arrays.copyOf(field.at(-1, basis.position()), 3), known);
            // The part along each of the face's axes; on a quadrilateral, also times that coordinate.
            for (int p = 0; p < own.length; p++) {
                double[] test = new double[3];
                for (int axis = 0; axis < 3; axis++) {
                    Vectors.addScaled(
                            rule.weights()[point] * (p < 2 ? 1 : at[p % 2]) * axes[p % 2][axis],
                            basis.tangent(axis),
                            test);
                }
                missing.add(p, Vectors.dot(test, rest));
                for (int q = 0; q < own.length; q++) {
                    moments.add(p, q, Triples.dot(test, 0, basis.values, slots[q]));
                }
            }
        }
        Netlib.prime();
        Vector fitted = moments.solve(missing, new DenseVector(own.length));
        IntStream.range(0, own.length).forEach(p -> coefficients[own[p]] = fitted.get(p));
    }

    private static double[] corner(CellType type, int facet, int k) {
        return Tabulate.doubles(3, axis -> type.referenceCoordinate(type.facetNode(facet, k), axis));
    }
}
