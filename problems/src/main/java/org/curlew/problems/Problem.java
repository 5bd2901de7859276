package org.curlew.problems;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.io.InputException;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.sparse.io.MatrixMarket;
import org.jspecify.annotations.Nullable;

/**
 * A system as the user gave it, not yet checked.
 *
 * @param nodes the walls' nodes and the positions, as far as a solver can use them
 * @param positions reads those of G's columns
 */
public record Problem(
        String name,
        Matrices matrices,
        Optional<AssembledMesh> assembly,
        NodeData nodes,
        Optional<Supplier<double[][]>> positions,
        Optional<Share.Load> load,
        List<String> notes)
        implements Share {
    /** A problem known by its matrices alone. Without a gradient, its unknowns are no edges. */
    public static Problem of(String name, CsrMatrix matrix, @Nullable CsrMatrix gradient) {
        return of(name, new Matrices(matrix, gradient));
    }

    /** The same with any further matrices. */
    public static Problem of(String name, Matrices matrices) {
        return new Problem(
                name, matrices, Optional.empty(), NodeData.UNKNOWN, Optional.empty(), Optional.empty(), List.of());
    }

    /** A problem on a mesh. */
    public static Problem of(String name, Discretisation assembled) {
        var beta = ComplexCoefficient.ofBeta(assembled.beta());
        return of(
                name,
                new AssembledMesh(
                        assembled,
                        ComplexCoefficient.ofMu(assembled.mu()),
                        beta,
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty()),
                List.of());
    }

    static Problem of(String name, AssembledMesh assembly, List<String> notes) {
        Discretisation assembled = assembly.discretisation();
        EdgeSpace space = assembled.space();
        var matrices = space.order() == 1
                ? new Matrices(assembled.matrix(), assembled.gradient())
                : new Matrices(
                        ComplexMatrix.of(assembled.matrix()),
                        assembled.gradient(),
                        null,
                        space.inclusionOfLowest(),
                        space.lowest().gradient());
        // Across a seam, a node has two positions.
        boolean placed = !assembled.space().isPeriodic();
        NodeData nodes = placed
                ? new NodeData(Optional.of(assembled.space().gradientOverAllNodes()), assembled.coordinatesOfAllNodes())
                : NodeData.UNKNOWN;
        Optional<Supplier<double[][]>> positions = placed ? Optional.of(assembled::coordinates) : Optional.empty();
        return new Problem(name, matrices, Optional.of(assembly), nodes, positions, Optional.empty(), notes);
    }

    Problem with(Load other) {
        return new Problem(name, matrices, assembly, nodes, positions, Optional.of(other), notes);
    }

    /** This problem with other values in A, and the definite matrix for those if they need one. */
    Problem withMatrix(ComplexMatrix a, @Nullable CsrMatrix definite) {
        return new Problem(name, matrices.with(a, definite), assembly, nodes, positions, load, notes);
    }

    /** This problem with other knowledge of its nodes. */
    public Problem withNodes(NodeData known) {
        return new Problem(name, matrices, assembly, known, positions, load, notes);
    }

    /** This problem with a random b that has a solution, unless it has a b. Where beta is 0, random values alone would have none. */
    public Problem withSolvableRightHandSide() {
        if (!hasRandomRightHandSide()) {
            return this;
        }
        try {
            return with(
                    Load.of("random", ComplexVector.of(system().build().withoutNullGradients(randomRightHandSide()))));
        } catch (InputException unsolvable) {
            // Matrices that solve would refuse can still be converted, and looked at elsewhere.
            return this;
        }
    }

    /** The matrices and any b alone, with new rows and columns in the given orders. */
    public Problem reordered(int[] edges, int[] nodeOrder) {
        Problem moved = of(name, matrices.reordered(edges, nodeOrder));
        return load.map(given -> moved.with(new Load(
                        given.origin(),
                        remarks -> given.reader().apply(remarks).stream()
                                .map(b -> b.map(part -> Indices.pick(part, edges)))
                                .toList())))
                .orElse(moved);
    }

    /** Starts the library's checks and preparation, with all that is known. */
    public EdgeSystem.Builder system() {
        EdgeSystem.Builder builder = matrices.system().coordinates(nodes.axes());
        discretisation().map(Discretisation::edgeVectors).ifPresent(builder::edgeVectors);
        return nodes.gradientOverAll().map(builder::gradientOverAllNodes).orElse(builder);
    }

    /** A, or its real part. */
    public CsrMatrix matrix() {
        return matrices.a().real();
    }

    /** A, with any imaginary part. */
    public ComplexMatrix complexMatrix() {
        return matrices.a();
    }

    /** Whether {@link #matrix()} and G are not all: A is complex, or has a definite matrix or a lowest-order space. */
    public boolean hasFurtherMatrices() {
        return !matrices.a().isReal() || matrices.definite() != null || matrices.lowestGradient() != null;
    }

    public boolean hasGradient() {
        return matrices.gradient() != null;
    }

    /** G, or a refusal if there is none. */
    public CsrMatrix gradient() {
        CsrMatrix gradient = matrices.gradient();
        if (gradient == null) {
            throw new InputException(name + " has no G.mtx, and only solve, analyze and compare can do without one");
        }
        return gradient;
    }

    /** A gradient of this problem, given either way round, with a row for each edge. */
    public CsrMatrix byEdges(CsrMatrix given) {
        return Matrices.byEdges(given, size(), "the gradient");
    }

    /** The number of unknowns. */
    public int size() {
        return matrix().numRows();
    }

    @Override
    public long total() {
        return size();
    }

    /** The mesh and coefficients, if the matrices were assembled here. */
    public Optional<Discretisation> discretisation() {
        return assembly.map(AssembledMesh::discretisation);
    }

    /** The positions of G's columns, as one array for each axis, if they are known. A file is read now, and may be refused. */
    public Optional<double[][]> coordinates() {
        return positions.map(Supplier::get);
    }

    /**
     * The right-hand sides that were given, or else {@link #randomRightHandSide()}. For a complex one the sum of its parts
     * stands in, which serves for a trial.
     */
    public double[][] rightHandSides() {
        return complexRightHandSides().stream()
                .map(b -> Tabulate.doubles(size(), i -> b.real()[i] + b.imaginary()[i]))
                .toArray(double[][]::new);
    }

    /** The same with any imaginary parts. */
    public List<ComplexVector> complexRightHandSides() {
        return complexRightHandSides(remark -> {});
    }

    @Override
    public double[] randomRightHandSide() {
        return randomRightHandSide(0);
    }

    /** One of a series of such vectors, which begins with that one. */
    public double[] randomRightHandSide(int index) {
        return Vectors.random(size(), SEED + index);
    }

    @Override
    public List<ComplexVector> read(Path file, Consumer<String> remarks) {
        try {
            return MatrixMarket.readComplexColumns(file, size(), remarks);
        } catch (InputException misfit) {
            // A vector on the edges alone has no part along a conductor's quadratic potential.
            int edges = discretisation()
                    .map(Discretisation::space)
                    .filter(space -> space.order() == 1)
                    .map(space -> space.lowest().size())
                    .orElse(size());
            if (edges == size()) {
                throw misfit;
            }
            return onEdges(file, edges, remarks).orElseThrow(() -> misfit);
        }
    }

    private Optional<List<ComplexVector>> onEdges(Path file, int edges, Consumer<String> remarks) {
        try {
            return Optional.of(MatrixMarket.readComplexColumns(file, edges, remarks).stream()
                    .map(v -> v.map(part -> Arrays.copyOf(part, size())))
                    .toList());
        } catch (InputException misfit) {
            return Optional.empty();
        }
    }

    @Override
    public void write(Path file, List<ComplexVector> columns, boolean complex) {
        if (complex) {
            MatrixMarket.writeColumns(file, columns);
        } else {
            MatrixMarket.writeColumns(
                    file, columns.stream().map(ComplexVector::real).toArray(double[][]::new));
        }
    }

    @Override
    public Optional<Supplier<? extends Share>> atOrderOne() {
        return assembly.flatMap(AssembledMesh::atOrderOne);
    }

    @Override
    public ComplexVector onCells(ComplexVector x) {
        return x;
    }
}
