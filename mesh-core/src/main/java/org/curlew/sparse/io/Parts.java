package org.curlew.sparse.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Setting;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** The real numbers of a file, and the imaginary ones unless all are zero. */
record Parts(Contents real, Optional<Contents> imaginary) {
    static Parts of(Contents real) {
        return new Parts(real, Optional.empty());
    }

    /** An empty array of imaginary parts stands for zeros. */
    static Parts dense(int rows, int columns, boolean byColumn, double[] real, double[] imaginary) {
        return new Parts(
                new DenseArray(rows, columns, byColumn, real),
                Vectors.maxNorm(imaginary) == 0
                        ? Optional.empty()
                        : Optional.of(new DenseArray(rows, columns, byColumn, imaginary)));
    }

    static Parts sparse(String file, int rows, int columns, Symmetry symmetry, List<Chunk> chunks) {
        List<Chunk> imaginary =
                chunks.stream().flatMap(Chunk::imaginary).collect(Collectors.toCollection(ArrayList::new));
        return new Parts(
                new Entries(file, rows, columns, symmetry, new ArrayList<>(chunks)),
                imaginary.isEmpty()
                        ? Optional.empty()
                        : Optional.of(new Entries(file, rows, columns, symmetry.ofImaginaryPart(), imaginary)));
    }

    Contents requireReal(Path file) {
        if (imaginary.isPresent()) {
            throw new InputException(Note.of(file + " is complex, where real values are needed")
                    .curedBy("only A, b and x may be complex", Setting.COMPLEX_READER));
        }
        return real;
    }

    ComplexMatrix toMatrix() {
        CsrMatrix re = real.toMatrix();
        return imaginary.map(im -> new ComplexMatrix(re, im.toMatrix())).orElseGet(() -> ComplexMatrix.of(re));
    }

    List<ComplexVector> toVectors(boolean byRow) {
        double[][] re = real.toVectors(byRow);
        double[][] im =
                imaginary.map(part -> part.toVectors(byRow)).orElseGet(() -> new double[re.length][re[0].length]);
        return IntStream.range(0, re.length)
                .mapToObj(k -> new ComplexVector(re[k], im[k]))
                .toList();
    }
}
