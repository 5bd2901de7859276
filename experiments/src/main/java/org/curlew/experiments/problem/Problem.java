package org.curlew.experiments.problem;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.fem.Discretisation;
import org.curlew.io.InputException;
import org.curlew.mesh.io.Frame;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.jspecify.annotations.Nullable;

/**
 * A system as the user gave it, not yet checked; immutable. Right-hand sides and coordinates are read only when they
 * are asked for, and again each time.
 */
public final class Problem {
    private static final long SEED = 1;

    private final String name;
    private final CsrMatrix matrix;
    private final CsrMatrix gradient;
    private final @Nullable Discretisation discretisation;
    private final @Nullable Frame frame;
    private final @Nullable Supplier<double[][]> coordinates;
    private final @Nullable Load load;
    private final List<String> notes;

    private record Load(String origin, Supplier<double[][]> vectors) {}

    private Problem(
            String name,
            CsrMatrix matrix,
            CsrMatrix gradient,
            @Nullable Discretisation discretisation,
            @Nullable Frame frame,
            @Nullable Supplier<double[][]> coordinates,
            @Nullable Load load,
            List<String> notes) {
        this.name = name;
        this.matrix = matrix;
        this.gradient = gradient;
        this.discretisation = discretisation;
        this.frame = frame;
        this.coordinates = coordinates;
        this.load = load;
        this.notes = List.copyOf(notes);
    }

    /** A problem known by its matrices alone. */
    public static Problem of(String name, CsrMatrix matrix, CsrMatrix gradient) {
        return new Problem(name, matrix, gradient, null, null, null, null, List.of());
    }

    /** A problem on a mesh. */
    public static Problem of(String name, Discretisation assembled) {
        return new Problem(
                name,
                assembled.matrix(),
                assembled.gradient(),
                assembled,
                null,
                assembled::coordinates,
                null,
                List.of());
    }

    /** This problem with the right-hand sides in a file. */
    public Problem withRightHandSides(Path file) {
        return with(new Load(file.toString(), () -> MatrixMarket.readColumns(file, size())));
    }

    /** This problem with the given right-hand sides; {@code origin} says in a word or two where they are from. */
    public Problem withRightHandSides(String origin, double[]... vectors) {
        return with(new Load(origin, () -> vectors));
    }

    /** This problem with the coordinates in a file, a row for each node. */
    public Problem withCoordinates(Path file) {
        int nodes = gradient.numRows() == size() ? gradient.numColumns() : gradient.numRows();
        Supplier<double[][]> reader = () -> MatrixMarket.readColumns(file, nodes);
        return new Problem(name, matrix, gradient, discretisation, frame, reader, load, notes);
    }

    /** This problem with remarks on how it was read, one sentence each. */
    Problem withNotes(List<String> remarks) {
        return new Problem(name, matrix, gradient, discretisation, frame, coordinates, load, remarks);
    }

    Problem withFrame(Frame place) {
        return new Problem(name, matrix, gradient, discretisation, place, coordinates, load, notes);
    }

    /** What the user called it. */
    public String name() {
        return name;
    }

    /** A. */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** G. */
    public CsrMatrix gradient() {
        return gradient;
    }

    /** A gradient of this problem, given either way round, with a row for each edge. */
    public CsrMatrix byEdges(CsrMatrix given) {
        if (given.numRows() != size() && given.numColumns() != size()) {
            throw new InputException(
                    "the gradient is a " + given + "; it needs a row for each of " + size() + " edges");
        }
        return given.numRows() == size() ? given : given.transposed();
    }

    /** The number of unknowns. */
    public int size() {
        return matrix.numRows();
    }

    /** The mesh and coefficients, if the matrices were assembled here. */
    public Optional<Discretisation> discretisation() {
        return Optional.ofNullable(discretisation);
    }

    /** Where the mesh lies in space, if it was read from a file. */
    public Optional<Frame> frame() {
        return Optional.ofNullable(frame);
    }

    /** The positions of G's columns, as one array for each axis, if they are known. */
    public Optional<double[][]> coordinates() {
        return Optional.ofNullable(coordinates).map(Supplier::get);
    }

    /** Where the right-hand sides are from; empty if there are none, so that a random one stands in. */
    public Optional<String> rightHandSideOrigin() {
        return Optional.ofNullable(load).map(Load::origin);
    }

    /** Whether no right-hand side was given. The random one then stands for a b that has a solution. */
    public boolean hasRandomRightHandSide() {
        return load == null;
    }

    /** The right-hand sides that were given, or else {@link #randomRightHandSide()}. */
    public double[][] rightHandSides() {
        return load == null ? new double[][] {randomRightHandSide()} : load.vectors.get();
    }

    /** Seeded values, uniform in (-1, 1). */
    public double[] randomRightHandSide() {
        return Vectors.random(size(), SEED);
    }

    /** Remarks on how the problem was read. */
    public List<String> notes() {
        return notes;
    }

    private Problem with(Load other) {
        return new Problem(name, matrix, gradient, discretisation, frame, coordinates, other, notes);
    }
}
