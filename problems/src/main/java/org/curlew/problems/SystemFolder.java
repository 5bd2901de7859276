package org.curlew.problems;

import java.nio.file.Path;
import java.util.List;
import org.curlew.io.files.AtomicFile;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.io.MatrixMarket;

/** Writes a system as files in one folder, which is then an input itself. */
public final class SystemFolder {
    private SystemFolder() {}

    /** Writes all that is known of a problem. */
    public static void write(Problem problem, Path folder) {
        CsrMatrix gradient = problem.gradient();
        AtomicFile.createFolder(folder);
        List<ComplexVector> b = problem.complexRightHandSides();
        problem.coordinates().ifPresent(axes -> MatrixMarket.writeColumns(in(folder, SystemFile.COORDS), axes));
        problem.write(in(folder, SystemFile.RHS), b, !b.stream().allMatch(ComplexVector::isReal));
        MatrixMarket.writeSymmetric(in(folder, SystemFile.MATRIX), problem.complexMatrix());
        MatrixMarket.write(in(folder, SystemFile.GRADIENT), gradient);
        Matrices more = problem.matrices();
        if (more.definite() != null) {
            MatrixMarket.writeSymmetric(in(folder, SystemFile.DEFINITE), more.definite());
        }
        if (more.lowestInterpolation() != null && more.lowestGradient() != null) {
            MatrixMarket.write(in(folder, SystemFile.P_LOWEST), more.lowestInterpolation());
            MatrixMarket.write(in(folder, SystemFile.G_LOWEST), more.lowestGradient());
        }
        NodeData nodes = problem.nodes();
        nodes.gradientOverAll().ifPresent(full -> MatrixMarket.write(in(folder, SystemFile.GRADIENT_FULL), full));
        if (nodes.placedGradient().isPresent()) {
            MatrixMarket.writeColumns(in(folder, SystemFile.COORDS_FULL), nodes.axes());
        }
    }

    /** Writes the two terms of a problem on a mesh, with A = K + M. */
    public static void writeTerms(AssembledMesh assembly, Path folder) {
        MatrixMarket.writeSymmetric(in(folder, SystemFile.CURL_CURL), assembly.curlCurl());
        MatrixMarket.writeSymmetric(in(folder, SystemFile.MASS), assembly.mass());
    }

    private static Path in(Path folder, SystemFile kind) {
        return folder.resolve(kind.fileName());
    }
}
