package org.curlew.problems;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.curlew.sparse.ComplexVector;

/** The rows of a problem that this process holds. A serial {@link Problem} is the share of the only rank. */
public interface Share {
    /** Of the random values that stand in for b. */
    long SEED = 1;

    /**
     * Right-hand sides that were given. They are read when they are asked for, and again each time.
     *
     * @param origin where they are from, in a word or two
     * @param reader tells its argument how a file was read
     */
    record Load(String origin, Function<Consumer<String>, List<ComplexVector>> reader) {
        static Load of(String origin, ComplexVector b) {
            return new Load(origin, remarks -> List.of(b));
        }
    }

    /** What the user called the problem. */
    String name();

    /** The number of unknowns on all ranks. */
    long total();

    /** This rank's cells with their coefficients, if the matrices were assembled here. */
    Optional<AssembledMesh> assembly();

    /** Nothing if a random b stands in. */
    Optional<Load> load();

    /** Remarks on how the problem was read, one sentence each. */
    List<String> notes();

    /** Seeded values, uniform in (-1, 1). */
    double[] randomRightHandSide();

    /** These rows of the columns in a file. */
    List<ComplexVector> read(Path file, Consumer<String> remarks);

    /** Writes the ranks' rows as the columns of one Matrix Market file. */
    void write(Path file, List<ComplexVector> columns, boolean complex);

    /** The values of x on this rank's cells. */
    ComplexVector onCells(ComplexVector x);

    /** At order 2 on a mesh, assembles the same problem at order 1. */
    Optional<Supplier<? extends Share>> atOrderOne();

    /** Whether no right-hand side was given. The random one then stands for a b that has a solution. */
    default boolean hasRandomRightHandSide() {
        return load().isEmpty();
    }

    /** The right-hand sides that were given, or else the random one. */
    default List<ComplexVector> complexRightHandSides(Consumer<String> remarks) {
        return load().map(given -> given.reader().apply(remarks))
                .orElseGet(() -> List.of(ComplexVector.of(randomRightHandSide())));
    }

    /** What the mesh's boundary was taken to be, if it was read from a file. */
    default Optional<BoundarySummary> boundary() {
        return assembly().flatMap(AssembledMesh::file).map(AssembledMesh.FromFile::boundary);
    }
}
