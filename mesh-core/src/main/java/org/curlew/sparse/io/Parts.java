package org.curlew.sparse.io;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;

/** The real numbers of a file, and the imaginary ones if they were asked for and the file has any. */
record Parts(Contents real, Optional<Contents> imaginary) {
    static Parts of(Contents real) {
        return new Parts(real, Optional.empty());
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
