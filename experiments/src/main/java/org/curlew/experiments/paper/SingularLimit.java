package org.curlew.experiments.paper;

import java.util.Arrays;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.SymmDenseEVD;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Netlib;

/**
 * The paper's lemma and theorems at beta = 0, computed densely. There S'AS is always singular and A_II often is, so
 * pseudo-inverses stand for the inverses. Each defect but the commuting one is a largest entry over that of A.
 *
 * @param interiorNullity the dimension of the kernel of A_II, which the lemma assumes to be 0
 * @param lemma the defect in X_E(A) S_E = 0
 * @param etaSparse the square of the A-norm of P_app R, over the range of A
 * @param etaIdeal the same for the ideal interpolation
 * @param kernel the defect in A P_app R G = 0, without which eta over all vectors is infinite
 * @param difference the defect in A (P_app - P_ideal) = 0
 * @param commuting the relative distance of P_app G_c from the range of G
 */
record SingularLimit(
        int interiorNullity,
        double lemma,
        double etaSparse,
        double etaIdeal,
        double kernel,
        double difference,
        double commuting) {
    private static final double RELATIVE_CUT = 1e-10;

    /** Measures a splitting with the stiffness matrix alone. */
    static SingularLimit of(CsrMatrix a, TwoLevels levels) {
        Netlib.prime();
        CsrMatrix r = levels.splitting().r();
        CsrMatrix sInterior = levels.splitting().sInterior();
        CsrMatrix s = levels.splitting().s();
        CsrMatrix interiorRoot = inverseRoot(a.galerkin(sInterior));
        CsrMatrix interior = sInterior.times(interiorRoot);
        CsrMatrix sparse = harmonic(a, interior, r.transposed());
        CsrMatrix ideal = harmonic(a, s.times(inverseRoot(a.galerkin(s))), r.transposed());
        CsrMatrix coarseOfRange = r.times(inverseRoot(a));
        double size = TwoLevels.largestEntry(a);
        return new SingularLimit(
                interiorRoot.numRows() - interiorRoot.numColumns(),
                // A times the harmonic extension of exterior values is X_E(A) times those values, padded with zeros.
                TwoLevels.largestEntry(
                                a.times(harmonic(a, interior, levels.splitting().sExterior())))
                        / size,
                largestEigenvalue(a.galerkin(sparse).galerkin(coarseOfRange)),
                largestEigenvalue(a.galerkin(ideal).galerkin(coarseOfRange)),
                TwoLevels.largestEntry(a.times(sparse).times(r.times(levels.g()))) / size,
                TwoLevels.largestEntry(a.times(sparse.plus(-1, ideal))) / size,
                levels.commutingDefect(sparse));
    }

    /** (I - W W'A) X, where the columns of W are A-orthonormal. */
    private static CsrMatrix harmonic(CsrMatrix a, CsrMatrix w, CsrMatrix x) {
        return x.plus(-1, w.times(w.transposed().times(a.times(x))));
    }

    /** W with W W' the pseudo-inverse: the eigenvectors of the range, each over the root of its eigenvalue. */
    private static CsrMatrix inverseRoot(CsrMatrix symmetric) {
        SymmDenseEVD eigen = Netlib.eigenpairs(symmetric);
        double[] values = eigen.getEigenvalues();
        int[] range = Indices.where(values.length, k -> values[k] > RELATIVE_CUT * values[values.length - 1]);
        Matrix vectors = Matrices.getSubMatrix(eigen.getEigenvectors(), Indices.identity(values.length), range);
        return CsrMatrix.copyOf(vectors).map((i, k, value) -> value / Math.sqrt(values[range[k]]));
    }

    private static double largestEigenvalue(CsrMatrix symmetric) {
        return Arrays.stream(Netlib.eigenpairs(symmetric).getEigenvalues())
                .max()
                .orElseThrow();
    }
}
