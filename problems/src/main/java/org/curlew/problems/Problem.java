package org.curlew.problems;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeField;
import org.curlew.fem.MagneticProblem;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.io.InputException;
import org.curlew.mesh.io.Frame;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.jspecify.annotations.Nullable;

/**
 * A system as the user gave it, not yet checked; immutable. Right-hand sides and {@link #coordinates()} are read when they
 * are asked for, and again each time.
 */
public final class Problem {
    private static final String MAGNETIC_SOURCES = "the magnetic sources";
    static final long SEED = 1;

    private final String name;
    private final @Nullable CsrMatrix gradient;
    // These are set only on a fresh copy.
    private CsrMatrix matrix;
    private Companions companions = Companions.NONE;
    private @Nullable Discretisation discretisation;
    private @Nullable ComplexCoefficient beta;
    private @Nullable Frame frame;
    private @Nullable BoundarySummary boundary;
    private @Nullable MagneticProblem magnetics;
    private @Nullable EdgeField imposed;
    private @Nullable Supplier<double[][]> coordinates;
    private @Nullable Load load;
    private NodeData nodes = NodeData.UNKNOWN;
    private List<String> notes = List.of();
    private boolean defaultBeta;

    private record Load(String origin, Function<Consumer<String>, List<ComplexVector>> vectors) {}

    private Problem(String name, CsrMatrix matrix, @Nullable CsrMatrix gradient) {
        this.name = name;
        this.matrix = matrix;
        this.gradient = gradient;
    }

    /** A problem known by its matrices alone. Without a gradient, its unknowns are no edges. */
    public static Problem of(String name, CsrMatrix matrix, @Nullable CsrMatrix gradient) {
        return new Problem(name, matrix, gradient);
    }

    /** A problem on a mesh. */
    public static Problem of(String name, Discretisation assembled) {
        var problem = new Problem(name, assembled.matrix(), assembled.gradient());
        problem.discretisation = assembled;
        problem.coordinates = assembled.space().isPeriodic() ? null : assembled::coordinates;
        // Across a seam, a node has two positions.
        problem.nodes = assembled.space().isPeriodic()
                ? NodeData.UNKNOWN
                : new NodeData(
                        Optional.of(assembled.space().gradientOverAllNodes()), assembled.coordinatesOfAllNodes());
        return problem;
    }

    /** A magnetic problem. Without sources, b is random. */
    static Problem of(String name, MagneticProblem physics, boolean hasSources) {
        Problem problem = of(name, physics.discretisation())
                .withMatrix(physics.matrix(), null)
                .withImposed(physics.appliedPotential());
        problem.beta = new ComplexCoefficient(
                Coefficient.constant(0), physics.discretisation().beta());
        problem.magnetics = physics;
        return hasSources ? problem.withRightHandSide(MAGNETIC_SOURCES, physics.load()) : problem;
    }

    Problem withRightHandSide(String origin, ComplexVector b) {
        return with(new Load(origin, remarks -> List.of(b)));
    }

    Problem withImposed(EdgeField field) {
        return changed(copy -> copy.imposed = field);
    }

    /** What must be added to the field of x, if the walls have values. */
    public Optional<EdgeField> imposed() {
        return Optional.ofNullable(imposed);
    }

    /** For magnetic sources, x with the gradients that a weak conductor's loss needs and no residual shows; otherwise x. */
    public ComplexVector mended(ComplexVector x) {
        return drivenMagnetics()
                .map(physics -> physics.conductors().potential(x, physics.load()))
                .orElse(x);
    }

    /** The physics, if b is that of its sources. */
    public Optional<MagneticProblem> drivenMagnetics() {
        return magnetics().filter(physics -> load != null && load.origin.equals(MAGNETIC_SOURCES));
    }

    /** The physics, if the problem was given in those terms. */
    public Optional<MagneticProblem> magnetics() {
        return Optional.ofNullable(magnetics);
    }

    /** This problem with the right-hand sides in a file. */
    public Problem withRightHandSides(Path file) {
        return with(new Load(file.toString(), remarks -> MatrixMarket.readComplexColumns(file, size(), remarks)));
    }

    /** This problem with the given right-hand sides; {@code origin} says in a word or two where they are from. */
    public Problem withRightHandSides(String origin, double[]... vectors) {
        return with(new Load(
                origin, remarks -> Arrays.stream(vectors).map(ComplexVector::of).toList()));
    }

    /**
     * This problem with the coordinates in a file, a row for each column of G, or of the lowest order's. A solve can do without them, so a bad file
     * gives a note, and an error only in {@link #coordinates()}.
     */
    public Problem withCoordinates(Path file) {
        CsrMatrix lowest = companions.lowestGradient();
        int count = lowest != null
                ? Math.min(lowest.numRows(), lowest.numColumns())
                : gradient == null ? size() : gradient.numRows() == size() ? gradient.numColumns() : gradient.numRows();
        Supplier<double[][]> reader = () -> MatrixMarket.readCoordinates(file, count);
        Problem placed = changed(copy -> copy.coordinates = reader);
        return nodes.placedGradient().isPresent()
                ? placed
                : placed.ifUsable(file, problem -> problem.withNodes(nodes.at(reader.get())));
    }

    /** This problem with the gradient over all nodes in a file. */
    public Problem withGradientOverAllNodes(Path file) {
        CsrMatrix full = MatrixMarket.readMatrix(file, size());
        if (full.numRows() != size() && full.numColumns() != size()) {
            throw new InputException(file + " is a " + full + "; it needs a row for each of " + size() + " edges");
        }
        return withNodes(new NodeData(Optional.of(byEdges(full)), new double[0][]));
    }

    /** This problem with the coordinates in a file, a row for each column of the gradient over all nodes. */
    public Problem withCoordinatesOfAllNodes(Path file) {
        CsrMatrix full = nodes.gradientOverAll()
                .orElseThrow(() -> new InputException(
                        file + " needs the gradient over all nodes beside it (G_full.mtx or --gradient-full)"));
        return withNodes(nodes.at(MatrixMarket.readCoordinates(file, full.numColumns())));
    }

    /** This problem with the matrix in a file to precondition an indefinite A with. */
    public Problem withDefinite(Path file) {
        CsrMatrix definite = MatrixMarket.readMatrix(file);
        if (definite.numRows() != size() || definite.numColumns() != size()) {
            throw new InputException(
                    file + " is a " + definite + "; it needs the shape of A, which has " + size() + " rows");
        }
        return changed(copy -> copy.companions = companions.withDefinite(definite));
    }

    /** This problem with the lowest-order space inside its elements: that space's functions, and its gradient. */
    public Problem withLowestOrder(Path interpolationFile, Path gradientFile) {
        CsrMatrix interpolation =
                byEdges(MatrixMarket.readMatrix(interpolationFile, size()), interpolationFile.toString());
        CsrMatrix lowest = MatrixMarket.readMatrix(gradientFile, interpolation.numColumns());
        return withLowestOrder(interpolation, lowest);
    }

    /** The same from matrices. */
    public Problem withLowestOrder(CsrMatrix interpolation, CsrMatrix lowestGradient) {
        return changed(copy -> copy.companions = companions.withLowestOrder(interpolation, lowestGradient));
    }

    /** This problem with other values in A, and the definite matrix for those if they need one. */
    public Problem withMatrix(ComplexMatrix a, @Nullable CsrMatrix definite) {
        return changed(copy -> {
            copy.matrix = a.real();
            copy.companions = companions.withImaginaryPartOf(a).withDefinite(definite);
        });
    }

    /** This problem on a mesh, with a beta that may be negative or complex. Its discretisation keeps the size of that. */
    Problem withBeta(ComplexCoefficient signed) {
        Discretisation sized = discretisation().orElseThrow();
        ComplexMatrix mass = signed.mass(sized.space());
        var a = new ComplexMatrix(sized.space().curlCurl(sized.mu()).plus(1, mass.real()), mass.imaginary());
        return withMatrix(a, signed.addsUpIn(sized.mesh()) ? null : sized.matrix())
                .changed(copy -> copy.beta = signed);
    }

    /** The matrices alone, with new rows and columns in the given orders. */
    public Problem reordered(int[] edges, int[] nodeOrder) {
        var problem = new Problem(
                name,
                matrix.permuted(edges),
                gradient == null ? null : byEdges(gradient).select(edges, nodeOrder));
        problem.companions = companions.reordered(edges);
        return problem;
    }

    /** What is needed to make fields of an x on this problem's mesh, and no more. */
    Problem withoutMatrices() {
        Discretisation assembled = discretisation().orElseThrow();
        CsrMatrix none = CsrMatrix.identity(0);
        var problem = new Problem(name, none, null);
        problem.discretisation = new Discretisation(assembled.space(), assembled.mu(), assembled.beta(), none, none);
        problem.beta = beta;
        problem.frame = frame;
        problem.boundary = boundary;
        problem.load = load;
        problem.notes = notes;
        problem.defaultBeta = defaultBeta;
        return problem;
    }

    /** This problem with other knowledge of its nodes. */
    public Problem withNodes(NodeData known) {
        return changed(copy -> copy.nodes = known);
    }

    /** The result of reading an optional file, or this problem with a note on why that failed. */
    Problem ifUsable(Path file, UnaryOperator<Problem> reader) {
        try {
            return reader.apply(this);
        } catch (InputException unusable) {
            return noting("the solver does without " + file.getFileName() + ": " + unusable.getMessage());
        }
    }

    /** This problem with one more remark. */
    public Problem noting(String note) {
        return withNotes(Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    /** This problem with remarks on how it was read, one sentence each. */
    Problem withNotes(List<String> remarks) {
        return changed(copy -> copy.notes = List.copyOf(remarks));
    }

    Problem fromFile(Frame place, @Nullable BoundarySummary summary, boolean leavesBetaOpen) {
        return changed(copy -> {
            copy.defaultBeta = leavesBetaOpen;
            copy.frame = place;
            copy.boundary = summary;
        });
    }

    /** What the mesh's boundary was taken to be, if it was read from a file. */
    public Optional<BoundarySummary> boundary() {
        return Optional.ofNullable(boundary);
    }

    /** Starts the library's checks and preparation, with all that is known. */
    public EdgeSystem.Builder system() {
        EdgeSystem.Builder builder = companions
                .addTo(
                        gradient == null
                                ? EdgeSystem.builder(complexMatrix())
                                : EdgeSystem.builder(complexMatrix(), gradient))
                .coordinates(nodes.axes());
        return nodes.gradientOverAll().map(builder::gradientOverAllNodes).orElse(builder);
    }

    /** The walls' nodes and the positions, as far as a solver can use them. */
    public NodeData nodes() {
        return nodes;
    }

    /** What the user called it. */
    public String name() {
        return name;
    }

    /** A, or its real part. */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** A, with any imaginary part. */
    public ComplexMatrix complexMatrix() {
        CsrMatrix imaginary = companions.imaginary();
        return imaginary == null ? ComplexMatrix.of(matrix) : new ComplexMatrix(matrix, imaginary);
    }

    /** Whether {@link #matrix()} and G are not all: A is complex, or has a definite matrix or a lowest-order space. */
    public boolean hasFurtherMatrices() {
        return !companions.equals(Companions.NONE);
    }

    Companions companions() {
        return companions;
    }

    /** Beta as the user gave it, if the matrices were assembled here. */
    public Optional<ComplexCoefficient> beta() {
        return Optional.ofNullable(beta)
                .or(() -> discretisation().map(assembled -> ComplexCoefficient.of(assembled.beta())));
    }

    /** Whether there is a G. */
    public boolean hasGradient() {
        return gradient != null;
    }

    /** G, or a refusal if there is none. */
    public CsrMatrix gradient() {
        if (gradient == null) {
            throw new InputException(name + " has no G.mtx, and only solve, analyze and compare can do without one");
        }
        return gradient;
    }

    /** A gradient of this problem, given either way round, with a row for each edge. */
    public CsrMatrix byEdges(CsrMatrix given) {
        return byEdges(given, "the gradient");
    }

    private CsrMatrix byEdges(CsrMatrix given, String what) {
        if (given.numRows() != size() && given.numColumns() != size()) {
            throw new InputException(what + " is a " + given + "; it needs a row for each of " + size() + " edges");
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

    /**
     * The right-hand sides that were given, or else {@link #randomRightHandSide()}. For a complex one the sum of its parts
     * stands in, which serves for a trial.
     */
    public double[][] rightHandSides() {
        return complexRightHandSides().stream()
                .map(b -> IntStream.range(0, size())
                        .mapToDouble(i -> b.real()[i] + b.imaginary()[i])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The same with any imaginary parts. */
    public List<ComplexVector> complexRightHandSides() {
        return complexRightHandSides(remark -> {});
    }

    /** The same, with remarks on how a file was read. */
    public List<ComplexVector> complexRightHandSides(Consumer<String> remarks) {
        return load == null ? List.of(ComplexVector.of(randomRightHandSide())) : load.vectors.apply(remarks);
    }

    /** This problem with a random b that has a solution, unless it has a b. Where beta is 0, random values alone would have none. */
    public Problem withSolvableRightHandSide() {
        if (!hasRandomRightHandSide()) {
            return this;
        }
        try {
            return withRightHandSides("random", system().build().withoutNullGradients(randomRightHandSide()));
        } catch (InputException unsolvable) {
            // Matrices that solve would refuse can still be converted, and looked at elsewhere.
            return this;
        }
    }

    /** Seeded values, uniform in (-1, 1). */
    public double[] randomRightHandSide() {
        return randomRightHandSide(0);
    }

    /** One of a series of such vectors, which begins with that one. */
    public double[] randomRightHandSide(int index) {
        return Vectors.random(size(), SEED + index);
    }

    /** Whether the user gave a source on a mesh, but left beta to the default somewhere. */
    public boolean hasSourceAndDefaultBeta() {
        return !hasRandomRightHandSide() && defaultBeta;
    }

    /** Remarks on how the problem was read. */
    public List<String> notes() {
        return notes;
    }

    private Problem with(Load other) {
        return changed(copy -> copy.load = other);
    }

    private Problem changed(Consumer<Problem> change) {
        var copy = new Problem(name, matrix, gradient);
        copy.discretisation = discretisation;
        copy.companions = companions;
        copy.beta = beta;
        copy.frame = frame;
        copy.boundary = boundary;
        copy.magnetics = magnetics;
        copy.imposed = imposed;
        copy.coordinates = coordinates;
        copy.load = load;
        copy.nodes = nodes;
        copy.notes = notes;
        copy.defaultBeta = defaultBeta;
        change.accept(copy);
        return copy;
    }
}
