package org.curlew.gamg.pipeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.curlew.gamg.kernels.Submatrix;
import org.curlew.gamg.kernels.SymmetryCheck;
import org.curlew.gamg.ranks.Placement;
import org.curlew.io.InputException;
import org.curlew.io.Wording;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * A user's matrix that is complex or indefinite, checked, and the real semidefinite one that preconditions it. Boundary
 * rows are told by the sizes of the entries.
 */
public final class TimeHarmonicMatrix {
    private static final double ROUND_OFF = 1e-14;

    private final ComplexMatrix a;
    private final RowRoles roles;
    private final CsrMatrix definite;

    /** Without a definite matrix, the sum of the two parts serves, each with the sign of its diagonal. */
    public TimeHarmonicMatrix(ComplexMatrix whole, @Nullable CsrMatrix given, BitSet mayVanish) {
        roles = RowRoles.of(RowRoles.sizes(List.of(whole.real(), whole.imaginary())), mayVanish, row -> false);
        a = new ComplexMatrix(roles.idle().emptiedIn(whole.real()), roles.idle().emptiedIn(whole.imaginary()));
        requireSymmetric(a.real(), false);
        requireSymmetric(a.imaginary(), true);
        if (given != null && (given.numRows() != a.real().numRows() || given.numColumns() != given.numRows())) {
            throw new InputException("the definite matrix is a " + given + "; it needs the shape of A, which has "
                    + a.real().numRows() + " rows");
        }
        double sign = roles.signOf(a.real());
        definite = roles.imposedOn(
                given != null
                        ? given
                        : a.real().map((i, j, value) -> sign * value).plus(roles.signOf(a.imaginary()), a.imaginary()));
    }

    /** The matrix to precondition with. It has only a diagonal in A's constrained rows. */
    public CsrMatrix definite() {
        return definite;
    }

    /** The digits of the part that holds more of the matrix. */
    public Precision precision() {
        return Precision.of(a.imaginary().entryCount() > a.real().entryCount() ? a.imaginary() : a.real());
    }

    /** The way to the same free unknowns as the definite matrix's. */
    public Lifting liftingTo(int[] free) {
        int[] place = Indices.positions(free, a.real().numRows());
        int[] lost = Indices.where(place.length, i -> place[i] < 0 && roles.isFree(i));
        if (lost.length > 0) {
            throw new InputException("the definite matrix imposes a value in " + Wording.named("row", lost)
                    + ", where A does not; assemble both with the same boundary conditions");
        }
        return new Lifting(
                new Constraints(a.isReal() ? List.of(a.real()) : List.of(a.real(), a.imaginary()), roles),
                Placement.of(free));
    }

    /** Those rows and columns of A. */
    public ComplexMatrix block(int[] free) {
        return new ComplexMatrix(Submatrix.of(a.real(), free), Submatrix.of(a.imaginary(), free));
    }

    private void requireSymmetric(CsrMatrix part, boolean imaginary) {
        if (SymmetryCheck.isExact(part)) {
            return;
        }
        // A mass term far below the curl-curl term must be symmetric on its own scale.
        double shareOfWhole = imaginary ? ROUND_OFF : 1;
        double[] roots = part.diagonal();
        Arrays.setAll(roots, i -> Math.sqrt(Math.max(Math.abs(roots[i]), shareOfWhole * roles.diagonal(i))));
        SymmetryCheck.firstMismatch(part, roots, roles::isFree).ifPresent(found -> {
            String cure = found.isSkew() && imaginary
                    ? "it seems Hermitian, but Curlew solves those with A' = A, unconjugated, such as K + i w M; if this is one, mark its file 'symmetric'"
                    : "Curlew solves symmetric systems only; if one triangle is stored, mark the file 'symmetric'";
            throw new InputException("A is not symmetric: its " + (imaginary ? "imaginary" : "real") + " part "
                    + found.worded(row -> row) + "; " + cure);
        });
    }
}
