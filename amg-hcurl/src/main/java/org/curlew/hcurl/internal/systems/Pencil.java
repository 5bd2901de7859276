package org.curlew.hcurl.internal.systems;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Energies;
import org.curlew.gamg.kernels.SymmetryCheck;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.hcurl.internal.nesting.GradientRows;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Setting;
import org.curlew.io.Wording;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The checked matrices of an eigenproblem A x = &lambda; M x, where A is a curl-curl term plus some multiple of M. Complex ones are
 * checked and preconditioned by their {@linkplain #size sizes}. */
public final class Pencil {
    private static final double ROUND_OFF = 1e-12;

    private final ComplexMatrix wholeA;
    private final ComplexMatrix wholeMass;
    private final BitSet mayVanish;
    private final RowRoles roles;
    private final CsrMatrix a;
    private final CsrMatrix mass;

    /** The rows that A constrains are left out of both, whatever M holds there. */
    public Pencil(ComplexMatrix wholeA, ComplexMatrix wholeMass, Topology topology) {
        this.wholeA = wholeA;
        this.wholeMass = wholeMass;
        CsrMatrix given = size(wholeA);
        CsrMatrix m = size(wholeMass);
        mayVanish = topology.mayVanish(given.numRows());
        RowRoles first = RowRoles.of(given, mayVanish, row -> false);
        if (m.numRows() != given.numRows() || m.numColumns() != m.numRows()) {
            throw new InputException(
                    "M is a " + m + "; it needs the shape of A, which has " + given.numRows() + " rows");
        }
        IntPredicate free = orthogonal(given, m, first, topology);
        // A modest penalty shows in a row whose neighbours all have one only once those are gone.
        a = RowRoles.of(given, mayVanish, free).imposedOn(given);
        roles = RowRoles.of(a, mayVanish, free);
        mass = m.filter((i, j, value) -> roles.isFree(i) && roles.isFree(j));
        requireMass();
    }

    /**
     * The rows that only seem constrained: in a hierarchical basis, a function's curl may be at right angles to all others.
     * Such a one is part of no gradient, M couples it, and its diagonal is none that a wall's edge was given.
     */
    private static IntPredicate orthogonal(CsrMatrix a, CsrMatrix m, RowRoles roles, Topology topology) {
        CsrMatrix given = topology.gradient();
        if (given == null || topology.lowestOrder() == null) {
            return row -> false;
        }
        CsrMatrix g = GradientRows.padded(given.numColumns() == a.numRows() ? given.transposed() : given, a.numRows());
        Set<Double> ofWalls = Arrays.stream(roles.constrained())
                .filter(row -> g.rowLength(row) > 0)
                .mapToObj(roles::diagonal)
                .collect(Collectors.toSet());
        IntPredicate uncoupled = row -> couplings(a, row) <= ROUND_OFF * a.get(row, row);
        return row -> !roles.isFree(row)
                && g.rowLength(row) == 0
                && uncoupled.test(row)
                && couplings(m, row) > ROUND_OFF * m.get(row, row)
                && !ofWalls.contains(roles.diagonal(row));
    }

    private static double couplings(CsrMatrix matrix, int row) {
        return IntStream.range(matrix.rowStart(row), matrix.rowEnd(row))
                .filter(k -> matrix.column(k) != row)
                .mapToDouble(k -> Math.abs(matrix.value(k)))
                .sum();
    }

    private void requireMass() {
        double[] diagonal = mass.diagonal();
        int[] empty = Indices.where(diagonal.length, i -> roles.isFree(i) && !(diagonal[i] > 0));
        if (empty.length > 0) {
            throw new InputException("M is not positive on the diagonal in " + Wording.named("row", empty)
                    + ", which A leaves free; it must be a mass matrix, with a positive factor everywhere");
        }
        if (roles.free().length == 0) {
            throw new InputException("A couples no rows, so it has no modes; check that it is the curl-curl matrix");
        }
        SymmetryCheck.firstMismatch(
                        mass, Arrays.stream(diagonal).map(Math::sqrt).toArray(), row -> true)
                .ifPresent(found -> {
                    throw new InputException("M " + found.worded(row -> row) + "; it must be finite and symmetric");
                });
    }

    /** The sum of a matrix's parts, each with a positive sign. An imaginary part of both signs is left out. */
    public static CsrMatrix size(ComplexMatrix matrix) {
        return matrix.isReal() ? matrix.real() : matrix.real().plus(signOfLoss(matrix), matrix.imaginary());
    }

    private static int signOfLoss(ComplexMatrix matrix) {
        DoubleSummaryStatistics diagonal =
                Arrays.stream(matrix.imaginary().diagonal()).summaryStatistics();
        double noise = ROUND_OFF * (diagonal.getMax() - diagonal.getMin());
        return diagonal.getMin() >= -noise ? 1 : diagonal.getMax() <= noise ? -1 : 0;
    }

    /** A less a multiple of M on some rows, from the same for their sizes. */
    public ComplexMatrix stiffness(CsrMatrix size, int[] rows, double multiple) {
        if (wholeA.isReal() && (multiple == 0 || wholeMass.isReal())) {
            return ComplexMatrix.of(size);
        }
        CsrMatrix own = wholeA.imaginary().permuted(rows);
        CsrMatrix ofMass = wholeMass.imaginary().permuted(rows);
        return new ComplexMatrix(
                size.plus(-signOfLoss(wholeA), own).plus(multiple * signOfLoss(wholeMass), ofMass),
                own.plus(-multiple, ofMass));
    }

    /** The same for M. */
    public ComplexMatrix mass(CsrMatrix size, int[] rows) {
        return wholeMass.isReal() ? ComplexMatrix.of(size) : wholeMass.permuted(rows);
    }

    /** The size of M. */
    public CsrMatrix mass() {
        return mass;
    }

    public CsrMatrix shifted(double shift) {
        return shift == 0 ? a : a.plus(shift, mass);
    }

    /**
     * A shift that is well below the lowest eigenvalue. The least ratio of the diagonals is about 1 / h<sup>2</sup> in the
     * slowest material, and no mesh is longer than the root of its unknowns, in cells, by more than a few times.
     */
    public double smallShift() {
        return smallShift(
                a,
                mass,
                Arrays.stream(roles.free())
                        .filter(row -> !roles.idle().contains(row))
                        .toArray());
    }

    public static double smallShift(CsrMatrix a, CsrMatrix mass, int[] free) {
        return Arrays.stream(free)
                        .mapToDouble(i -> a.get(i, i) / mass.get(i, i))
                        .min()
                        .orElseThrow()
                / (10.0 * free.length);
    }

    /** What A holds beside the curl-curl term: a multiple of M, which is the gradients' eigenvalue, or energy for some gradients only. */
    public record MassInA(double multiple, Optional<Note> inductive) {}

    /** Refuses an A whose gradients all have energy, and no common eigenvalue. */
    public MassInA massInA(DefiniteSystem system) {
        int[] rows = system.reduction().unknowns();
        CsrMatrix block = a.permuted(rows);
        CsrMatrix weights = mass.permuted(rows);
        double[] plain = block.diagonal();
        // A function that is a gradient has the round-off of the curls in its cells.
        double[] diagonal = Tabulate.doubles(
                rows.length,
                i -> mayVanish.get(rows[i])
                        ? weights.columnsOf(i).mapToDouble(j -> plain[j]).max().orElseThrow()
                        : plain[i]);
        CsrMatrix gradients =
                mayVanish.isEmpty() ? system.gradients() : system.gradients().beside(system.smoothGradients());
        double[] own = Energies.shares(block, gradients, diagonal);
        double[] masses = Energies.shares(weights, gradients, diagonal);
        double noise = Math.max(ROUND_OFF, Precision.of(block).noise());
        double before = Vectors.norm(own);
        boolean absent = Vectors.maxNorm(own) <= ROUND_OFF / 100;
        int felt = Indices.where(own.length, k -> Math.abs(own[k]) > noise).length;
        double multiple = Vectors.dot(own, masses) / Vectors.dot(masses, masses);
        Vectors.addScaled(-multiple, masses, own);
        if (Vectors.maxNorm(own) > noise && felt < own.length) {
            return new MassInA(
                    0,
                    Optional.of(Note.of(
                                    "A gives energy to " + felt + " of " + own.length
                                            + " gradients, as an inductive sheet or region does, so those count among the modes")
                            .curedBy("if that is not meant, give the curl-curl term alone", Setting.CURL_TERM)));
        }
        if (Vectors.maxNorm(own) > noise) {
            throw new InputException(
                    Note.of("A holds a mass term that is no multiple of M, so its gradients mix with the modes")
                            .curedBy("give the curl-curl term alone", Setting.CURL_TERM));
        }
        // A multiple that explains little of the energies is fitted to their rounding.
        return new MassInA(absent || 2 * Vectors.norm(own) > before ? 0 : multiple, Optional.empty());
    }
}
