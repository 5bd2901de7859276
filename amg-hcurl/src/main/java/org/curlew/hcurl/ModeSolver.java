package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.composite.Chebyshev;
import org.curlew.gamg.composite.Damped;
import org.curlew.gamg.eigen.Lobpcg;
import org.curlew.gamg.eigen.LowestModes;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.projection.MatrixBasis;
import org.curlew.gamg.projection.Projection;
import org.curlew.hcurl.internal.systems.DefiniteSystem;
import org.curlew.hcurl.internal.systems.Pencil;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Noted;
import org.curlew.io.Wording;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * Finds the lowest resonances of a cavity: the eigenpairs of A x = &lambda; M x that are no gradients or other fields without
 * curl. A is the curl-curl matrix, to which a positive multiple of M may have been added. Both may be complex, and A may hold inductive
 * sheets or regions, whose gradients are then modes. It is set up once, immutable, and safe to
 * share between threads. On a 2D mesh these are the TE modes, and {@link TmModes} finds the others.
 *
 * <pre>{@code
 * double[] eigenvalues = ModeSolver.of(k, m, g).lowest(5).eigenvalues();
 * }</pre>
 */
public final class ModeSolver implements Noted {
    // A shift near the lowest eigenvalue costs no iterations, and a far smaller one would magnify stray gradients.
    private static final double SHARE_OF_LOWEST = 0.1;
    // A step of the search costs as much as a few cycles.
    private static final int CYCLES = 2;
    private static final int ROUGH_STEPS = 4;
    private static final double CLEAN = 1e-9;

    private final CurlSolver shifted;
    private final double offset;
    private final ComplexMatrix stiffness;
    private final ComplexMatrix mass;
    private final Optional<Note> inductive;
    private final ObjDoubleConsumer<double[]> projection;

    private ModeSolver(EdgeSystem.Builder input, ComplexMatrix m, UnaryOperator<CurlSolver.Builder> method) {
        Pencil pencil = input.pencil(m);
        double shift = pencil.smallShift();
        CurlSolver first = method.apply(
                        new CurlSolver.Builder(renumber -> input.buildWith(pencil.shifted(shift), renumber)))
                .build();
        Pencil.MassInA extra = pencil.massInA(first.system().definite());
        offset = extra.multiple();
        inductive = extra.inductive();
        DefiniteSystem curlCurl =
                first.system().definite().updated(pencil.shifted(-offset), Precision.of(pencil.shifted(0)));
        Reduction free = curlCurl.reduction();
        CsrMatrix sizeOfK =
                free.mayVanish().isEmpty() ? free.matrix() : free.matrix().filter((i, j, value) -> !free.isIdle(i));
        CsrMatrix sizeOfM = pencil.mass().permuted(free.unknowns());
        stiffness = pencil.stiffness(sizeOfK, free.unknowns(), offset);
        mass = pencil.mass(sizeOfM, free.unknowns());
        Optional<MatrixBasis> fields = curlCurl.nullBasis().map(basis -> basis.in(sizeOfM));
        projection = projection(fields, mass, !(stiffness.isReal() && mass.isReal()));
        double lowest = roughLowest(first, sizeOfK, sizeOfM, projection(fields, mass, false));
        shifted = first.update(pencil.shifted(Math.max(shift, SHARE_OF_LOWEST * lowest) - offset));
    }

    /** Takes null fields N out of a vector, so that N'M x = 0, as every mode has it. */
    static ObjDoubleConsumer<double[]> projection(Optional<MatrixBasis> fields, ComplexMatrix mass, boolean complex) {
        return fields.isEmpty()
                ? (x, share) -> {}
                : new Projection(complex ? fields.get().stacked(mass) : fields.get(), List.of())::reduce;
    }

    /** An upper bound on the lowest eigenvalue of a real pencil, from a few steps of inverse iteration. */
    private static double roughLowest(
            CurlSolver solver, CsrMatrix k, CsrMatrix m, ObjDoubleConsumer<double[]> projection) {
        ApproximateInverse inverse = solver.system().definite().around(solver.inverse());
        double[] x = Vectors.random(m.numRows(), 1);
        for (int step = 0; step < ROUGH_STEPS; step++) {
            projection.accept(x, CLEAN);
            Vectors.scale(1 / Vectors.norm(x), x);
            inverse.apply(m.times(x), x);
        }
        projection.accept(x, CLEAN);
        double quotient = Vectors.dot(x, k.times(x)) / Vectors.dot(x, m.times(x));
        return Double.isFinite(quotient) ? quotient : 0;
    }

    /** Sets a solver up for the curl-curl matrix, the mass matrix and the gradient. */
    public static ModeSolver of(CsrMatrix a, CsrMatrix m, CsrMatrix g) {
        return of(EdgeSystem.builder(a, g), m, UnaryOperator.identity());
    }

    /**
     * The same for a system of which more is known, such as its lowest-order space.
     *
     * @param method makes any choices for the multigrid cycle, which is built on A plus a multiple of M
     */
    public static ModeSolver of(EdgeSystem.Builder input, CsrMatrix m, UnaryOperator<CurlSolver.Builder> method) {
        return of(input, ComplexMatrix.of(m), method);
    }

    /** The same for a complex symmetric M, whose imaginary part is the loss. */
    public static ModeSolver of(EdgeSystem.Builder input, ComplexMatrix m, UnaryOperator<CurlSolver.Builder> method) {
        try {
            return new ModeSolver(input, m, method);
        } catch (InputException refusal) {
            throw refusal.withCure(Note.Kind.INDEFINITE, "for modes, give the curl-curl term alone");
        }
    }

    /** The lowest modes, under the {@linkplain Stopping#standard() standard rule}. */
    public Modes lowest(int count) {
        return lowest(count, Stopping.standard());
    }

    /** The lowest modes. The tolerance bounds each one's residual, and a monitor hears the largest. */
    public Modes lowest(int count, Stopping rule) {
        return find(Wanted.lowest(count), rule);
    }

    /** The same for any modes, such as those near a frequency. */
    public Modes find(Wanted wanted, Stopping rule) {
        int count = wanted.count();
        if (count < 1 || count > mass.real().numRows()) {
            throw new InputException("the count of modes must be from 1 to the "
                    + mass.real().numRows() + " free unknowns, not " + count);
        }
        DefiniteSystem system = shifted.system().definite();
        // Two steps of Chebyshev would turn the sign of an eigenvalue above 2.
        ApproximateInverse cycle = Damped.toConverge(system.linearSystem(), system.around(shifted.inverse()));
        var search = new Lobpcg(stiffness, mass, Chebyshev.ofCycles(system.linearSystem(), cycle, CYCLES), projection);
        return collect(
                wanted.search(search, count, offset, rule),
                rule,
                stiffness.real(),
                offset,
                system.lifting()::onUsersRows);
    }

    /** The result of a search. {@code expand} makes a new vector in the user's order. */
    static Modes collect(
            LowestModes.Found found,
            Stopping rule,
            CsrMatrix stiffness,
            double offset,
            UnaryOperator<double[]> expand) {
        List<Modes.Mode> modes = found.pairs().stream()
                .map(pair -> {
                    boolean real = pair.vector().length == stiffness.numRows();
                    ComplexVector x =
                            upright(real ? ComplexVector.of(pair.vector()) : ComplexVector.ofStacked(pair.vector()));
                    return new Modes.Mode(
                            offset + pair.value().re(),
                            expand.apply(x.real()),
                            pair.residual(),
                            pair.value().im(),
                            real ? new double[0] : expand.apply(x.imaginary()));
                })
                .sorted(Comparator.comparingDouble(mode -> Math.hypot(mode.eigenvalue(), mode.imaginaryEigenvalue())))
                .toList();
        return new Modes(
                modes,
                found.below(),
                found.status(),
                found.iterations(),
                found.tolerance(),
                notesOn(found, rule, stiffness));
    }

    /** What preparation and set-up found and did. */
    @Override
    public List<Note> findings() {
        String note = String.format(
                Locale.ROOT,
                "A holds %s M, which is the gradients' eigenvalue and part of every other",
                stiffness.isReal() ? String.format(Locale.ROOT, "%.6g times", offset) : "a multiple of");
        return Stream.concat(
                        shifted.findings().stream(),
                        Stream.concat(
                                inductive.stream(), Stream.of(Note.of(note)).filter(any -> offset != 0)))
                .toList();
    }

    private static List<Note> notesOn(LowestModes.Found found, Stopping rule, CsrMatrix stiffness) {
        List<String> notes = new ArrayList<>();
        if (found.zeroModes() > 0) {
            notes.add("passed over " + found.zeroModes() + " more zero modes than G and the walls account for");
        }
        if (found.tolerance() > rule.tolerance()) {
            notes.add("rounding puts a floor under the residuals, so the tolerance is "
                    + Wording.twoDigits(found.tolerance()));
        }
        if (found.status() == Status.STAGNATED) {
            Precision precision = Precision.of(stiffness);
            String cause = precision.noise() == 0
                    ? ""
                    : ", since A has only " + precision.digits() + " significant digits (write 17)";
            notes.add("the residuals stopped falling" + cause
                    + "; an eigenvalue's error is about the square of its residual");
        }
        return notes.stream().map(Note::of).toList();
    }

    /** Turned so that its largest entry is positive. */
    private static ComplexVector upright(ComplexVector x) {
        List<Complex> entries = IntStream.range(0, x.length())
                .mapToObj(i -> new Complex(x.real()[i], x.imaginary()[i]))
                .toList();
        Complex largest = Collections.max(
                entries, Comparator.comparingDouble(Complex::abs).thenComparingDouble(Complex::re));
        var turn = new Complex(largest.re() / largest.abs(), -largest.im() / largest.abs());
        // Adding 0 leaves no negative zeros.
        return new ComplexVector(
                entries.stream()
                        .mapToDouble(entry -> entry.times(turn).re() + 0.0)
                        .toArray(),
                entries.stream()
                        .mapToDouble(entry -> entry.times(turn).im() + 0.0)
                        .toArray());
    }
}
