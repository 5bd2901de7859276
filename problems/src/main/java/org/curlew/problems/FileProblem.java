package org.curlew.problems;

import static org.curlew.problems.SystemFile.COORDS_FULL;
import static org.curlew.problems.SystemFile.GRADIENT_FULL;
import static org.curlew.problems.SystemFile.G_LOWEST;
import static org.curlew.problems.SystemFile.P_LOWEST;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.aggregation.NearKernel;
import org.curlew.io.InputException;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.io.MatrixMarket;

/** Reads a problem's matrices, and what tells of its nodes, from their files. */
final class FileProblem {
    private final ProblemInput input;
    private final List<String> notes = new ArrayList<>();
    private NodeData nodes = NodeData.UNKNOWN;

    FileProblem(ProblemInput input) {
        this.input = input;
        input.settings().requireDefault(input.name());
    }

    Problem read(Path matrixFile) {
        Matrices matrices = matrices(MatrixMarket.readComplexMatrix(matrixFile));
        if (input.find(SystemFile.GRADIENT).isPresent() || input.isNamed(GRADIENT_FULL) || input.isNamed(COORDS_FULL)) {
            readAllNodes(matrices);
        }
        // A folder's positions are those of its own nodes, whatever lowest order an option brings.
        boolean ofOwnGradient = input.isNamed(P_LOWEST) && !input.isNamed(input.positions());
        int count = (ofOwnGradient ? new Matrices(matrices.a().real(), matrices.gradient()) : matrices).nodeCount();
        if (nodes.placedGradient().isEmpty()) {
            input.ifUsable(
                    input.positions(), notes, file -> nodes = nodes.at(MatrixMarket.readCoordinates(file, count)));
        } else {
            input.passOverCoordinates(notes);
        }
        Optional<Supplier<double[][]>> positions =
                input.find(input.positions()).map(file -> () -> MatrixMarket.readCoordinates(file, count));
        return new Problem(input.name(), matrices, Optional.empty(), nodes, positions, Optional.empty(), notes);
    }

    /** The same for an eigenproblem, with a folder's {@code K.mtx} in place of {@code A.mtx} if it has that. */
    Problem readStiffness() {
        Optional<Path> curlCurl = input.find(SystemFile.CURL_CURL);
        curlCurl.ifPresent(file -> notes.add("the modes are those of " + file.getFileName() + " and M"));
        return read(curlCurl.orElseGet(input::matrix));
    }

    private Matrices matrices(ComplexMatrix a) {
        int size = a.real().numRows();
        CsrMatrix gradient = input.gradient()
                .map(file -> MatrixMarket.readMatrix(file, size))
                .orElse(null);
        Optional<Path> nearKernel = input.find(SystemFile.NEAR_KERNEL);
        if (gradient != null && nearKernel.isPresent()) {
            throw new InputException(
                    nearKernel.get() + ": near-kernel vectors are for a matrix without G; give one or the other");
        }
        if (gradient == null) {
            if (!input.withoutGradient() && nearKernel.isEmpty()) {
                String cure = input.isNamed(SystemFile.MATRIX)
                        ? "--matrix needs --gradient FILE"
                        : Problems.NAME_THE_MATRICES;
                Problems.requireNoEdgeElements(
                        a.real(),
                        input.folder().map(folder -> folder + " holds no G.mtx").orElse(cure),
                        "--no-gradient");
            }
            input.refuseIdle("without G", P_LOWEST, G_LOWEST);
        }
        Optional<Path> functions = input.find(P_LOWEST);
        Optional<Path> lowest = input.find(G_LOWEST);
        boolean oneIsNamed = input.isNamed(P_LOWEST) != input.isNamed(G_LOWEST);
        if (oneIsNamed || functions.isPresent() != lowest.isPresent()) {
            throw new InputException((oneIsNamed
                            ? "--p-lowest and --g-lowest go together"
                            : input.name() + " holds only one of P_lowest.mtx and G_lowest.mtx")
                    + "; the lowest-order space needs both its functions and its gradient");
        }
        if (functions.isEmpty()) {
            return new Matrices(
                    a,
                    gradient,
                    null,
                    null,
                    null,
                    nearKernel.map(file -> nearKernelIn(file, size)).orElse(new double[0][]));
        }
        CsrMatrix p = byEdges(functions.get(), size);
        return new Matrices(a, gradient, null, p, MatrixMarket.readMatrix(lowest.orElseThrow(), p.numColumns()));
    }

    private void readAllNodes(Matrices matrices) {
        input.ifUsable(GRADIENT_FULL, notes, file -> {
            int edges = matrices.edgeCount();
            CsrMatrix full = MatrixMarket.readMatrix(file, edges);
            int size = matrices.a().real().numRows();
            nodes = new NodeData(
                    Optional.of(Matrices.byEdges(full, full.numRows() == edges ? edges : size, file)), nodes.axes());
        });
        input.ifUsable(COORDS_FULL, notes, file -> {
            CsrMatrix full = nodes.gradientOverAll()
                    .orElseThrow(() -> new InputException(
                            file + " needs the gradient over all nodes beside it (G_full.mtx or --gradient-full)"));
            nodes = nodes.at(MatrixMarket.readCoordinates(file, full.numColumns()));
        });
    }

    private static CsrMatrix byEdges(Path file, int size) {
        return Matrices.byEdges(MatrixMarket.readMatrix(file, size), size, file);
    }

    private static double[][] nearKernelIn(Path file, int size) {
        double[][] vectors = MatrixMarket.readColumns(file, size);
        try {
            return NearKernel.onRows(vectors, size, Indices.identity(size));
        } catch (InputException e) {
            throw e.within(file.toString());
        }
    }
}
