package org.curlew.problems;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.hcurl.EdgeSolver;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.io.Note;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.problems.shares.FileShares;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;

/** A solver over ranks for a problem that each of them holds whole. Each hands over its share of the rows, and gets all of x back. */
public final class WholeSolver extends EdgeSolver {
    /** What the user should know of such a run. */
    public static final String NOTE = "each rank holds the whole problem, and only the linear solves are shared";

    private final FileShares rows;
    private final DistributedSolver solver;

    private WholeSolver(FileShares rows, DistributedSolver solver) {
        super(Stopping.standard());
        this.rows = rows;
        this.solver = solver;
    }

    /** Sets up with the given choices. */
    public static WholeSolver of(Ranks ranks, Problem problem, UnaryOperator<DistributedSolver.Builder> method) {
        Matrices given = problem.matrices();
        if (given.definite() != null || !problem.hasGradient()) {
            throw RankShare.serialSystem(problem.hasGradient() ? "a wave problem" : "a matrix without G");
        }
        if (given.edgeCount() < problem.size() && given.lowestGradient() == null) {
            throw RankShare.serialSystem("a G with fewer rows than A, as for scalar potentials beside the edges,");
        }
        var communicator = new Communicator(ranks);
        var rows = new FileShares(communicator, problem.size());
        DistributedSolver.Builder builder =
                DistributedSolver.builder(ranks, rowsOf(rows, given.a()), rows.of(problem.byEdges(problem.gradient())));
        // A conductor's potentials lie above the edges as a higher order does.
        Optional<EdgeSpace> space = problem.discretisation()
                .map(Discretisation::space)
                .filter(own -> own.size() > own.lowest().size());
        CsrMatrix functions = space.map(EdgeSpace::inclusionOfLowest).orElse(given.lowestInterpolation());
        CsrMatrix lowest = space.map(own -> own.lowest().gradient()).orElse(given.lowestGradient());
        FileShares edges = functions == null ? rows : new FileShares(communicator, functions.numColumns());
        if (functions != null && lowest != null) {
            builder.lowestOrder(
                    rows.of(functions), edges.of(Matrices.byEdges(lowest, functions.numColumns(), "G_lowest")));
        }
        problem.nodes().gradientOverAll().ifPresent(full -> builder.gradientOverAllNodes(edges.of(full)));
        // Beside the gradient over all nodes, only its own columns' positions are of use.
        double[][] axes = problem.nodes().gradientOverAll().isEmpty()
                        || problem.nodes().placedGradient().isPresent()
                ? problem.nodes().axes()
                : new double[0][];
        if (axes.length > 0) {
            var nodes = new FileShares(communicator, axes[0].length);
            builder.coordinates(nodes.first(), Stream.of(axes).map(nodes::of).toArray(double[][]::new));
        }
        problem.discretisation()
                .map(Discretisation::edgeVectors)
                .ifPresent(vectors ->
                        builder.edgeVectors(Stream.of(vectors).map(edges::of).toArray(double[][]::new)));
        return new WholeSolver(rows, method.apply(builder).build());
    }

    /** What sets such solvers up for a {@link MagneticSolver}. */
    public static MagneticSolver.SetUp forMagnetics(Ranks ranks, UnaryOperator<DistributedSolver.Builder> method) {
        return (a, model) -> of(
                ranks,
                Problem.of("", model).withMatrix(a, null),
                builder -> method.apply(builder).projectRightHandSide(true));
    }

    /** The solver for the shares. */
    public DistributedSolver shared() {
        return solver;
    }

    @Override
    public Solution solve(double[] b, double[] guess, Stopping rule) {
        Solution found = solver.solve(rows.of(b), rows.of(guess), rule);
        return found.withX(rows.whole(found.x()));
    }

    @Override
    public ComplexSolution solve(ComplexVector b, ComplexVector guess, Stopping rule) {
        ComplexSolution found = solver.solve(b.map(rows::of), guess.map(rows::of), rule);
        return new ComplexSolution(found.withX(found.x().map(rows::whole).stacked()));
    }

    @Override
    public WholeSolver update(ComplexMatrix a) {
        return new WholeSolver(rows, solver.update(rowsOf(rows, a)));
    }

    @Override
    public double[] withoutNullGradients(double[] b) {
        return rows.whole(solver.withoutNullGradients(rows.of(b)));
    }

    @Override
    public boolean isComplex() {
        return solver.isComplex();
    }

    @Override
    public LevelTable levelTable() {
        return solver.levelTable();
    }

    @Override
    public List<Note> findings() {
        return solver.findings();
    }

    @Override
    public String coarseningName() {
        return solver.coarseningName();
    }

    @Override
    public String smootherName() {
        return solver.smootherName();
    }

    private static RowBlock rowsOf(FileShares rows, ComplexMatrix a) {
        return a.isReal() ? rows.of(a.real()) : rows.of(a.real(), a.imaginary());
    }
}
