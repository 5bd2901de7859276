package org.curlew.fem;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.indices.Tabulate;

/** A material property, such as mu or beta, with one value in each cell: a number, or a {@link Tensor}. */
@FunctionalInterface
public interface Coefficient {
    /** The value in a cell. For a tensor it is the mean of the principal values, which serves for pictures. */
    double in(Mesh mesh, int cell);

    /** The tensor in a cell, if the value there is one. Matrices and energies then use it in place of {@link #in}. */
    default Optional<Tensor> tensorIn(Mesh mesh, int cell) {
        return Optional.empty();
    }

    /** The value in each cell of a mesh. */
    default double[] inCells(Mesh mesh) {
        return Tabulate.doubles(mesh.cellCount(), cell -> in(mesh, cell));
    }

    /** The same value everywhere. */
    static Coefficient constant(double value) {
        return (mesh, cell) -> value;
    }

    /** A value for each {@linkplain Mesh#region region's tag}, and one for all other cells. */
    static Coefficient byRegion(Map<Integer, Double> values, double elsewhere) {
        Map<Integer, Double> copy = Map.copyOf(values);
        return (mesh, cell) -> copy.getOrDefault(mesh.region(cell), elsewhere);
    }

    /** A function of position, taken at each cell's centroid. That keeps the elements' first order. */
    static Coefficient atCentroids(ToDoubleFunction<double[]> function) {
        return (mesh, cell) -> function.applyAsDouble(mesh.centroid(cell));
    }

    /** In each cell, the number or tensor of the coefficient that a function of the mesh and the cell chooses. */
    static Coefficient piecewise(BiFunction<Mesh, Integer, Coefficient> choice) {
        return new Coefficient() {
            @Override
            public double in(Mesh mesh, int cell) {
                return choice.apply(mesh, cell).in(mesh, cell);
            }

            @Override
            public Optional<Tensor> tensorIn(Mesh mesh, int cell) {
                return choice.apply(mesh, cell).tensorIn(mesh, cell);
            }
        };
    }
}
