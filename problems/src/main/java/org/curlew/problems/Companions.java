package org.curlew.problems;

import org.curlew.hcurl.EdgeSystem;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The matrices that a problem may have beside the real part of A and G.
 *
 * @param imaginary A's imaginary part, if it is not zero
 * @param definite the matrix to precondition an indefinite A with
 * @param lowestInterpolation the lowest-order space inside elements of higher order
 * @param lowestGradient that space's gradient
 */
record Companions(
        @Nullable CsrMatrix imaginary,
        @Nullable CsrMatrix definite,
        @Nullable CsrMatrix lowestInterpolation,
        @Nullable CsrMatrix lowestGradient) {
    static final Companions NONE = new Companions(null, null, null, null);

    Companions withImaginaryPartOf(ComplexMatrix a) {
        return new Companions(a.isReal() ? null : a.imaginary(), definite, lowestInterpolation, lowestGradient);
    }

    Companions withDefinite(@Nullable CsrMatrix matrix) {
        return new Companions(imaginary, matrix, lowestInterpolation, lowestGradient);
    }

    Companions withLowestOrder(CsrMatrix interpolation, CsrMatrix gradient) {
        return new Companions(imaginary, definite, interpolation, gradient);
    }

    /** These matrices for A's rows in a new order. */
    Companions reordered(int[] rows) {
        return new Companions(
                imaginary == null ? null : imaginary.permuted(rows),
                definite == null ? null : definite.permuted(rows),
                lowestInterpolation == null
                        ? null
                        : lowestInterpolation.select(rows, Indices.identity(lowestInterpolation.numColumns())),
                lowestGradient);
    }

    EdgeSystem.Builder addTo(EdgeSystem.Builder builder) {
        if (definite != null) {
            builder.definite(definite);
        }
        return lowestInterpolation == null || lowestGradient == null
                ? builder
                : builder.lowestOrder(lowestInterpolation, lowestGradient);
    }
}
