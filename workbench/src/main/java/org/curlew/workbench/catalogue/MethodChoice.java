package org.curlew.workbench.catalogue;

import java.util.function.UnaryOperator;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.problems.Problem;

/**
 * The multigrid method that the user chose, whose names have been checked. What they did not choose follows the protocol.
 *
 * @param settings makes their other choices, such as the cycle's shape
 */
public record MethodChoice(
        MethodNames names,
        CoarseningChoice coarsening,
        EdgeSmoother smoother,
        Protocol protocol,
        UnaryOperator<CurlSolver.Builder> settings) {
    /** Checks the names against a catalogue. */
    public static MethodChoice of(
            Catalogue catalogue, MethodNames typed, Protocol protocol, UnaryOperator<CurlSolver.Builder> settings) {
        MethodNames names = protocol.completed(typed);
        return new MethodChoice(
                names,
                protocol.adapted(CoarseningChoice.of(catalogue, names.coarsening())),
                catalogue.smoother(names.smoother()),
                protocol,
                settings);
    }

    public MethodChoice with(CoarseningChoice other) {
        return new MethodChoice(new MethodNames(other.name(), names.smoother()), other, smoother, protocol, settings);
    }

    public CurlSolver.Builder builder(Problem problem) {
        return applyTo(CurlSolver.builder(problem.system()), problem);
    }

    /** Starts one that is to be measured, and so never moves on to another method. */
    public CurlSolver.Builder toMeasure(Problem problem) {
        CurlSolver.Builder builder = builder(problem).fallbacks(false);
        return problem.hasRandomRightHandSide() ? builder.projectRightHandSide(true) : builder;
    }

    /** Makes these choices on a solver that others have started. */
    public CurlSolver.Builder applyTo(CurlSolver.Builder builder, Problem problem) {
        protocol.applyTo(builder, problem, coarsening.name());
        return settings.apply(builder.coarsening(coarsening.factory().apply(problem))
                .smoother(smoother)
                .nearKernel(problem.matrices().nearKernel()));
    }

    public MagneticSolver.SetUp forMagnetics(Problem problem) {
        return MagneticSolver.SetUp.serial(builder -> applyTo(builder, problem));
    }
}
