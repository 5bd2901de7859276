package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.composite.Chebyshev;
import org.curlew.gamg.composite.Damped;
import org.curlew.gamg.eigen.Lobpcg;
import org.curlew.gamg.eigen.LowestModes;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.pipeline.Precision;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.projection.Projection;
import org.curlew.hcurl.internal.systems.DefiniteSystem;
import org.curlew.hcurl.internal.systems.Pencil;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Noted;
import org.curlew.io.Wording;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lowest resonances of a cavity: the eigenpairs of A x = &lambda; M x that are no gradients or other fields without
 * curl. A is the curl-curl matrix, to which a positive multiple of M may have been added. It is set up once, immutable, and safe to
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
    private final CsrMatrix stiffness;
    private final CsrMatrix mass;
    private final @Nullable Projection projection;

    private ModeSolver(EdgeSystem.Builder input, CsrMatrix m, UnaryOperator<CurlSolver.Builder> method) {
        Pencil pencil = input.pencil(m);
        double shift = pencil.smallShift();
        CurlSolver first = method.apply(
                        new CurlSolver.Builder(renumber -> input.buildWith(pencil.shifted(shift), renumber)))
                .build();
        offset = pencil.multipleOfMass(first.system().definite());
        DefiniteSystem curlCurl =
                first.system().definite().updated(pencil.shifted(-offset), Precision.of(pencil.shifted(0)));
        Reduction free = curlCurl.reduction();
        stiffness = free.mayVanish().isEmpty() ? free.matrix() : free.matrix().filter((i, j, value) -> !free.isIdle(i));
        mass = pencil.mass().permuted(free.unknowns());
        projection = curlCurl.nullBasis().map(basis -> basis.projectionIn(mass)).orElse(null);
        shifted = first.update(pencil.shifted(Math.max(shift, SHARE_OF_LOWEST * roughLowest(first)) - offset));
    }

    /** An upper bound on the lowest eigenvalue, from a few steps of inverse iteration. */
    private double roughLowest(CurlSolver solver) {
        ApproximateInverse inverse = solver.system().definite().around(solver.inverse());
        double[] x = Vectors.random(mass.numRows(), 1);
        for (int step = 0; step < ROUGH_STEPS; step++) {
            project(x, CLEAN);
            Vectors.scale(1 / Vectors.norm(x), x);
            inverse.apply(mass.times(x), x);
        }
        project(x, CLEAN);
        double quotient = Vectors.dot(x, stiffness.times(x)) / Vectors.dot(x, mass.times(x));
        return Double.isFinite(quotient) ? quotient : 0;
    }

    private void project(double[] v, double share) {
        if (projection != null) {
            projection.reduce(v, share);
        }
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
        if (count < 1 || count > mass.numRows()) {
            throw new InputException(
                    "the count of modes must be from 1 to the " + mass.numRows() + " free unknowns, not " + count);
        }
        DefiniteSystem system = shifted.system().definite();
        // Two steps of Chebyshev would turn the sign of an eigenvalue above 2.
        ApproximateInverse cycle = Damped.toConverge(system.linearSystem(), system.around(shifted.inverse()));
        var search =
                new Lobpcg(stiffness, mass, Chebyshev.ofCycles(system.linearSystem(), cycle, CYCLES), this::project);
        return collect(
                new LowestModes(search, count, rule), count, rule, stiffness, offset, system.lifting()::onUsersRows);
    }

    /** The result of a search. {@code expand} makes a new vector in the user's order. */
    static Modes collect(
            LowestModes found,
            int count,
            Stopping rule,
            CsrMatrix stiffness,
            double offset,
            UnaryOperator<double[]> expand) {
        List<Modes.Mode> modes = IntStream.range(0, count)
                .mapToObj(k -> new Modes.Mode(
                        offset + found.value(k), upright(expand.apply(found.vector(k))), found.residual(k)))
                .sorted(Comparator.comparingDouble(Modes.Mode::eigenvalue))
                .toList();
        return new Modes(
                modes,
                found.status(),
                found.iterations(),
                found.tolerance(),
                notesOn(found, rule, stiffness).stream().map(Note::of).toList());
    }

    /** What preparation and set-up found and did. */
    @Override
    public List<Note> findings() {
        String note = String.format(
                Locale.ROOT,
                "A holds %.6g times M, which is the gradients' eigenvalue and part of every other",
                offset);
        return Stream.concat(
                        shifted.findings().stream(), Stream.of(Note.of(note)).filter(any -> offset != 0))
                .toList();
    }

    private static List<String> notesOn(LowestModes found, Stopping rule, CsrMatrix stiffness) {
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
        return notes;
    }

    private static double[] upright(double[] x) {
        double largest = Vectors.maxNorm(x);
        double sign = Arrays.stream(x).anyMatch(value -> value == largest) ? 1 : -1;
        return Arrays.stream(x).map(value -> value == 0 ? 0 : sign * value).toArray();
    }
}
