package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.curlew.fem.MagneticProblem;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.Note;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** The linear solves for one magnetic solution. They find the voltages of endless and solid conductors, and go on until each loss has settled. */
final class MagneticSolves {
    // What each correction gains. A loss that so much leaves as it was has converged.
    private static final double GAIN = 1e-3;
    private static final int MOST_CORRECTIONS = 5;
    // Loads and fits are good to about twelve digits. A field under this share of the others that never settles is
    // their noise.
    static final double ROUNDING = 1e-10;

    private final MagneticProblem problem;
    private final Supplier<EdgeSolver> solver;
    private final Stopping rule;
    private final CsrMatrix mass;
    private final ComplexVector zero;
    private final Iterator<ComplexVector> guesses;
    // M W: the product of each with a field is a net current.
    private final List<double[]> meters;
    // For each voltage, a field without sources that has a net current of 1 there, and none at the earlier ones.
    private final List<Response> responses = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();

    /**
     * A solution.
     *
     * @param potential e, which drives the eddy currents
     * @param current M e
     * @param hysteresis the imaginary part of the curl-curl term, times x
     */
    record State(
            ComplexVector b,
            ComplexVector x,
            ComplexVector potential,
            ComplexVector current,
            ComplexVector hysteresis,
            ComplexVector residual) {
        /** The other's flux through this one's coil, in phase. With the residual's term, its error is the product of both solutions'. */
        double fluxOf(State other) {
            return Vectors.dot(b.real(), other.x.real())
                    + Vectors.dot(x.real(), other.residual.real())
                    - Vectors.dot(x.imaginary(), other.residual.imaginary());
        }

        /** Their mutual resistance, over omega. Taken from the heat, it does not rest on the small imaginary part of x. */
        double heatWith(State other) {
            return inner(potential, other.current) + inner(x, other.hysteresis);
        }

        double relativeResidual() {
            return Vectors.norm(residual.stacked()) / Vectors.norm(b.stacked());
        }
    }

    private record Response(ComplexVector x, ComplexVector currents) {
        void add(double re, double im, Response other) {
            addScaled(re, im, other.x, x);
            addScaled(re, im, other.currents, currents);
        }
    }

    /** The earlier solves, of a problem near this one, give the guesses in their order. */
    MagneticSolves(MagneticProblem problem, Supplier<EdgeSolver> solver, Stopping rule, List<Outcome> earlier) {
        guesses = earlier.stream()
                .filter(ComplexSolution.class::isInstance)
                .map(found -> ((ComplexSolution) found).x())
                .iterator();
        this.problem = problem;
        this.solver = solver;
        this.rule = rule;
        mass = problem.mass();
        zero = ComplexVector.zero(mass.numRows());
        meters = problem.conductors().voltages().stream().map(mass::times).toList();
        List<ComplexSolution> driven = solveAll(meters.stream()
                .map(meter -> new ComplexVector(zero.real(), meter))
                .toList());
        for (int k = 0; k < meters.size(); k++) {
            // That is the solution for a voltage of -1.
            Response found = measured(driven.get(k).x());
            found.currents.real()[k] -= 1;
            cancelCurrents(found);
            double re = found.currents.real()[k];
            double im = found.currents.imaginary()[k];
            Response unit = measured(zero);
            unit.add(re / (re * re + im * im), -im / (re * re + im * im), found);
            responses.add(unit);
            outcomes.add(driven.get(k));
        }
    }

    /** Solves without the voltages. */
    List<ComplexSolution> solveAll(List<ComplexVector> loads) {
        return loads.stream()
                .map(load -> solver.get().solve(load, guesses.hasNext() ? guesses.next() : zero, rule))
                .toList();
    }

    /**
     * Completes a solution that lacks the voltages and the faint conductors.
     *
     * <p>A relative residual r leaves an error whose energy is about r^2 times that of x. So a loss whose share of that energy is over
     * r^2 / tolerance is right to the root of the tolerance. A smaller one is not known to be, and x is corrected until it settles.
     *
     * @param source the part of b, over i, that is an applied field's eddy current
     * @param losses in watts, by the name of their place
     */
    State settled(
            ComplexVector b, double[] source, ComplexSolution first, Function<State, Map<String, Double>> losses) {
        outcomes.add(first);
        ComplexVector x = withVoltages(first.x(), source);
        State state = state(b, source, x);
        if (problem.matrix().isReal() || !first.converged()) {
            return state;
        }
        double power = Math.PI
                * problem.frequency()
                * Math.hypot(inner(b, x), Vectors.dot(b.real(), x.imaginary()) - Vectors.dot(b.imaginary(), x.real()));
        double resolved = power * Math.pow(state.relativeResidual(), 2) / rule.tolerance();
        Map<String, Double> present = losses.apply(state);
        List<String> open = places(present, (place, loss) -> loss < resolved);
        if (open.isEmpty()) {
            return state;
        }
        EdgeSolver corrector = solver.get();
        Status status = Status.CONVERGED;
        for (int round = 0; round < MOST_CORRECTIONS && !open.isEmpty() && status == Status.CONVERGED; round++) {
            ComplexSolution correction = corrector.solve(state.residual, zero, rule.withTolerance(GAIN));
            addScaled(1, 0, withVoltages(correction.x(), zero.real()), x);
            state = state(b, source, x);
            status = correction.status();
            Map<String, Double> before = present;
            present = losses.apply(state);
            if (correction.converged()) {
                open = places(
                        present,
                        (place, loss) ->
                                Math.abs(loss - before.getOrDefault(place, 0.0)) > Math.sqrt(rule.tolerance()) * loss);
            }
        }
        if (open.isEmpty()) {
            return state;
        }
        double noise = power * Math.pow(Math.max(ROUNDING, first.roundingFloor()), 2);
        String subject = "the loss " + String.join(" and ", open);
        if (status != Status.CONVERGED && status != Status.STAGNATED) {
            conclude(first, status, subject + " has not converged: it is so small that it needs more iterations");
        } else if (places(present, (place, loss) -> loss <= noise).containsAll(open)) {
            conclude(first, Status.CONVERGED, subject + " is zero but for the rounding of the other fields");
        } else {
            conclude(first, Status.STAGNATED, subject + " has not converged: corrections do not settle it");
        }
        return state;
    }

    private static List<String> places(Map<String, Double> losses, BiPredicate<String, Double> wanted) {
        return losses.entrySet().stream()
                .filter(loss -> wanted.test(loss.getKey(), loss.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void conclude(ComplexSolution first, Status status, String note) {
        outcomes.set(
                outcomes.size() - 1,
                restated(
                        first,
                        first.x(),
                        status,
                        Stream.concat(first.findings().stream(), Stream.of(Note.of(note)))
                                .toList()));
    }

    static ComplexSolution restated(Outcome first, ComplexVector x, Status status, List<Note> notes) {
        return new ComplexSolution(
                new Solution(x.stacked(), status, first.residuals(), first.tolerance(), first.roundingFloor(), notes));
    }

    private State state(ComplexVector b, double[] source, ComplexVector x) {
        ComplexVector e = problem.conductors().potential(x, source);
        ComplexVector current = e.map(mass::times);
        ComplexVector residual = b.map(double[]::clone);
        addScaled(-1, 0, problem.curlCurl().times(x), residual);
        addScaled(0, -1, current, residual);
        return new State(b, x, e, current, x.map(problem.curlCurl().imaginary()::times), residual);
    }

    List<Outcome> outcomes() {
        return List.copyOf(outcomes);
    }

    /** The real part of the Hermitian product. */
    private static double inner(ComplexVector u, ComplexVector v) {
        return Vectors.dot(u.real(), v.real()) + Vectors.dot(u.imaginary(), v.imaginary());
    }

    static void addScaled(double re, double im, ComplexVector x, ComplexVector y) {
        Vectors.addScaled(re, x.real(), y.real());
        Vectors.addScaled(-im, x.imaginary(), y.real());
        Vectors.addScaled(re, x.imaginary(), y.imaginary());
        Vectors.addScaled(im, x.real(), y.imaginary());
    }

    private ComplexVector withVoltages(ComplexVector x, double[] source) {
        Response response = measured(x);
        List<double[]> voltages = problem.conductors().voltages();
        for (int k = 0; k < voltages.size(); k++) {
            response.currents.real()[k] -= Vectors.dot(voltages.get(k), source);
        }
        cancelCurrents(response);
        return response.x;
    }

    private Response measured(ComplexVector x) {
        UnaryOperator<double[]> currents = part ->
                meters.stream().mapToDouble(meter -> Vectors.dot(meter, part)).toArray();
        return new Response(x.map(double[]::clone), x.map(currents));
    }

    /** Gaussian elimination. It needs no pivots, since each conductor has a resistance. */
    private void cancelCurrents(Response response) {
        for (int k = 0; k < responses.size(); k++) {
            response.add(-response.currents.real()[k], -response.currents.imaginary()[k], responses.get(k));
        }
    }
}
