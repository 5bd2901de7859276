package org.curlew.hcurl.internal.systems;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.curlew.gamg.composite.PartByPart;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.gamg.pipeline.NullSpace;
import org.curlew.gamg.pipeline.TimeHarmonicMatrix;
import org.curlew.hcurl.internal.cycles.Fallbacks;
import org.curlew.hcurl.internal.cycles.Preconditioning;
import org.curlew.hcurl.internal.waves.GradientCorrection;
import org.curlew.hcurl.internal.waves.GradientPhases;
import org.curlew.hcurl.nullspace.NullBasis;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Once;

/** A complex or indefinite system, which the cycle of a definite one preconditions part by part; immutable. */
public record TimeHarmonicSystem(
        Lifting lifting,
        ComplexMatrix block,
        DefiniteSystem definite,
        GradientPhases phases,
        Optional<GradientCorrection> correction,
        Function<DoubleSupplier, Fallback> factorisation)
        implements PreparedSystem {
    // Below the first resonance a solve takes under half of this.
    private static final int MANY_ITERATIONS = 100;

    private static final int CYCLES_FOR_WAVES = 3;
    private static final Stopping TRIAL =
            Stopping.standard().withTolerance(1e-4).withMaxIterations(40);

    // Lifts the null space's pivots above rounding.
    private static final double SHIFT = 1e-10;
    private static final Note TOO_LARGE = Note.of(
            Note.Kind.INDEFINITE,
            "the definite matrix is far from A, as with many resonances below the frequency or a perfectly matched layer, and A is too large to factor; raise the limit on iterations, or take a parallel direct solver");

    public static TimeHarmonicSystem of(TimeHarmonicMatrix a, DefiniteSystem definite) {
        Lifting lifting = a.liftingTo(definite.reduction().unknowns());
        ComplexMatrix block = a.block(definite.reduction().unknowns());
        if (!definite.nullBasis()
                .map(basis -> basis.isNullFor(linearSystem(lifting, block)))
                .orElse(true)) {
            throw new InputException(Note.indefinite("the definite matrix lacks a mass term where A has one"));
        }
        var phases = new GradientPhases(block, definite.reduction().diagonal(), definite.gradients());
        Optional<GradientCorrection> correction =
                definite.nullBasis().isEmpty() ? phases.correction(lifting.parts()) : Optional.empty();
        return new TimeHarmonicSystem(
                lifting, block, definite, phases, correction, Fallbacks.lu(() -> regular(block, definite)));
    }

    @Override
    public PreparedSystem with(NullBasis completed) {
        return new TimeHarmonicSystem(lifting, block, definite.with(completed), phases, correction, factorisation);
    }

    @Override
    public LinearSystem linearSystem() {
        return linearSystem(lifting, block);
    }

    private static LinearSystem linearSystem(Lifting lifting, ComplexMatrix block) {
        return lifting.systemOf(lifting.parts() == 1 ? LinearSystem.of(block.real()) : LinearSystem.of(block));
    }

    @Override
    public ApproximateInverse aroundDefinite(ApproximateInverse inverse) {
        ApproximateInverse parts = PartByPart.ofCycles(definite.linearSystem(), inverse, cycles(), lifting.parts());
        return guarded(correction.map(added -> added.around(parts)).orElse(parts));
    }

    @Override
    public ApproximateInverse preconditioner(Preconditioning cycle) {
        return turned(cycle).map(this::guarded).orElseGet(() -> around(cycle.inverse()));
    }

    /** Phases that vary with the curl-curl term would keep it from cancelling on the gradients, whose cycle would magnify the rest. */
    private Optional<ApproximateInverse> turned(Preconditioning cycle) {
        boolean onOwnEdges =
                definite instanceof PlainSystem && !definite.reduction().isScaled();
        boolean eddyCurrents = lifting.parts() == 2 && !phases.isWave() && phases.hasCurlInOnePart();
        return onOwnEdges && eddyCurrents ? cycle.turned(phases) : Optional.empty();
    }

    private int cycles() {
        return phases.isWave() ? CYCLES_FOR_WAVES : PartByPart.USUAL_CYCLES;
    }

    private ApproximateInverse guarded(ApproximateInverse inverse) {
        return definite.nullBasis()
                .map(basis -> basis.space().guarding(inverse, lifting.parts()))
                .orElse(inverse);
    }

    @Override
    public Iteration iteration(KrylovMethod krylov, Preconditioning cycle) {
        Iteration own = PreparedSystem.super.iteration(krylov, cycle);
        if (!cycle.choices().fallsBack()) {
            return own;
        }
        var work =
                new Once<>(() -> cycle.inverse().work() * (turned(cycle).isPresent() ? 1 : cycles()) * lifting.parts());
        Fallback lu = factorisation.apply(work::get);
        return own.withLastResort(
                new Fallback(lu.name(), toGo -> lu.inPlaceOf().apply(toGo).map(this::guarded)), TOO_LARGE);
    }

    private static ComplexMatrix regular(ComplexMatrix block, DefiniteSystem definite) {
        double[] diagonal = definite.reduction().diagonal();
        return definite.nullBasis().isEmpty()
                ? block
                : new ComplexMatrix(
                        block.real()
                                .plus(SHIFT, CsrMatrix.identity(diagonal.length).map((i, j, one) -> diagonal[i])),
                        block.imaginary());
    }

    /** A slow solve may be the fault of the spectrum, which no stronger cycle mends. So the cycle is first tried alone. */
    @Override
    public boolean blames(Preconditioning cycle) {
        if (turned(cycle).isPresent()) {
            // The spectrum of eddy currents is harmless, and the trial would not see the phases.
            return true;
        }
        LinearSystem system = definite.linearSystem();
        double[] zero = new double[system.size()];
        double[] random = Vectors.random(zero.length, 1);
        Optional<NullSpace> space = definite.nullBasis().map(NullBasis::space);
        return !Iteration.of(system, KrylovMethod.PCG, definite.around(cycle.inverse()))
                .semidefinite(space.map(known -> known.keeper(1)).orElse(residual -> {}))
                .solve(space.map(known -> known.without(random)).orElse(random), zero, TRIAL)
                .converged();
    }

    @Override
    public List<Note> findings() {
        Stream<Note> warning = Stream.of(Note.of(
                        "the mass term changes its sign between regions, so fields at their borders may be close to"
                                + " resonance, and the solve very slow; loss helps"))
                .filter(any -> phases.changesSign());
        return Stream.concat(definite.findings().stream(), warning).toList();
    }

    @Override
    public Optional<Note> remarkOn(Outcome outcome) {
        if (phases.isWave() && outcome.status() == Status.STAGNATED) {
            return Optional.of(
                    Note.of(
                            "A may be singular, as on a resonance without loss, and x then means nothing; change the frequency, or add loss"));
        }
        return phases.isWave()
                        && !phases.changesSign()
                        && outcome.iterations() > MANY_ITERATIONS
                        && outcome.findings().stream()
                                .noneMatch(note ->
                                        note.kind() == Note.Kind.FALLBACK || note.kind() == Note.Kind.INDEFINITE)
                ? Optional.of(
                        Note.of(
                                "a wave problem takes more iterations with each resonance below its frequency; for a device"
                                        + " of over a wavelength or two, a sparse LU factorisation takes over where it pays and fits"))
                : Optional.empty();
    }
}
