package org.curlew.hcurl.measures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.measures.Violation.Rule;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/**
 * Checks one level against the rules that the theory rests on, and names the edges that break them. Each check
 * returns an empty list if all is well.
 */
public final class Legality {
    private static final double TOLERANCE = 1e-6;
    private static final double SHIFT = 1e-13;
    // Below 1 / SHIFT by the small share that one null vector has in a random one.
    private static final double MAGNIFIED = 1e9;
    private static final double MOST_OPERATIONS = 1e9;

    private final EdgeLevel level;
    private final int[] rows;

    /** On a finest level that was renumbered, messages also give each edge's row in the user's A. */
    Legality(EdgeLevel level, Renumbering renumbering) {
        this.level = level;
        rows = renumbering.originalEdges();
    }

    /** The checks for a level. */
    public static Legality of(EdgeLevel level) {
        return new Legality(level, Renumbering.identity(level));
    }

    /**
     * Checks an R whose rows are paths, before or after it becomes a {@link Splitting}: no two share an edge, each keeps
     * one direction, and a node inside one touches no other. A row of one edge, or of edges that do not meet, passes.
     */
    public List<Violation> ofPaths(CsrMatrix r) {
        CsrMatrix paths = r.withoutZeros();
        CsrMatrix pathsOnEdges = paths.transposed();
        List<Violation> found = new ArrayList<>();
        for (int edge : Indices.where(level.edgeCount(), e -> pathsOnEdges.rowLength(e) > 1)) {
            int first = pathsOnEdges.rowStart(edge);
            found.add(new Violation(
                    Rule.PATHS_OVERLAP,
                    List.of(edge),
                    "paths " + (pathsOnEdges.column(first) + 1) + " and " + (pathsOnEdges.column(first + 1) + 1)
                            + " overlap in " + name(edge)));
        }
        for (int node = 0; node < level.nodeCount(); node++) {
            checkNode(node, pathsOnEdges, found);
        }
        return found;
    }

    /** Checks a coarsening's result: the columns of P, the rows of G_c and, with a splitting, its paths and RP = I. */
    public List<Violation> ofCoarsening(CoarseSpace space, CsrMatrix coarseGradient) {
        List<Violation> found = new ArrayList<>();
        space.splitting().ifPresent(splitting -> {
            CsrMatrix r = splitting.r();
            if (splitting.isDisjoint() && !copiesCoarseValues(splitting, r)) {
                found.addAll(ofPaths(r));
            }
            checkIdentity(r, space.prolongation(), found);
        });
        double[] columnSums = space.restriction().absoluteRowSums();
        int[] unusable = Indices.where(columnSums.length, c -> !(columnSums[c] > 0 && Double.isFinite(columnSums[c])));
        for (int c : unusable) {
            String fault = columnSums[c] == 0 ? "zero" : "not finite";
            found.add(new Violation(Rule.UNUSABLE_COARSE_EDGE, List.of(), "column " + (c + 1) + " of P is " + fault));
        }
        if (unusable.length == 0 && hasDependentColumns(space)) {
            found.add(
                    new Violation(
                            Rule.UNUSABLE_COARSE_EDGE,
                            List.of(),
                            "some columns of P are combinations of others, so the next level is singular and its measures mean nothing"));
        }
        CsrMatrix g = coarseGradient.withoutZeros();
        for (int c : Indices.where(g.numRows(), row -> !isEdge(g, row))) {
            found.add(new Violation(
                    Rule.COARSE_GRADIENT_ROW,
                    List.of(),
                    "row " + (c + 1) + " of the coarse gradient has " + g.rowLength(c)
                            + " entries that are not an edge's; it needs none, one, or two that cancel"));
        }
        return found;
    }

    /** Checks, by running it on seeded vectors, that a smoother reaches every unknown and mirrors itself. */
    List<Violation> ofSmoother(Smoother smoother) {
        int n = level.edgeCount();
        double[] b = Vectors.random(n, 1);
        double[] c = Vectors.random(n, 2);
        double[] before = new double[n];
        double[] after = new double[n];
        smoother.presmooth(b, before);
        smoother.postsmooth(c, after);
        List<Violation> found = new ArrayList<>();
        for (int edge : Indices.where(n, e -> before[e] == 0)) {
            found.add(new Violation(
                    Rule.UNKNOWN_IN_NO_PATCH,
                    List.of(edge),
                    name(edge) + " lies in no patch: the smoother never changes it"));
        }
        // Solves with nearly singular patches lose many digits, and a sweep in the wrong order loses all.
        double size = (Vectors.norm(before) + Vectors.norm(after)) / 2;
        if (Math.abs(Vectors.dot(c, before) - Vectors.dot(b, after)) > 1e-3 * size) {
            found.add(new Violation(
                    Rule.SMOOTHER_NOT_MIRRORED,
                    List.of(),
                    "postsmooth is not the transpose of presmooth, which conjugate gradients and the measures assume"));
        }
        return found;
    }

    /** The edges of a path share their coarse value. If each gets all of it, they lie side by side, and R is their mean. */
    private static boolean copiesCoarseValues(Splitting splitting, CsrMatrix r) {
        return IntStream.range(0, r.entryCount()).allMatch(k -> Math.abs(splitting.share(r.column(k))) == 1);
    }

    /** One edge of a path at a node; the flow is positive if the path runs into the node. */
    private record Touch(int path, int edge, double flow) {}

    private void checkNode(int node, CsrMatrix pathsOnEdges, List<Violation> found) {
        CsrMatrix stars = level.edgesAtNodes();
        Map<Integer, List<Touch>> byPath = new TreeMap<>();
        for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
            int edge = stars.column(k);
            for (int m = pathsOnEdges.rowStart(edge); m < pathsOnEdges.rowEnd(edge) && stars.value(k) != 0; m++) {
                var touch = new Touch(pathsOnEdges.column(m), edge, pathsOnEdges.value(m) * stars.value(k));
                byPath.computeIfAbsent(touch.path, path -> new ArrayList<>()).add(touch);
            }
        }
        List<Touch> through = List.of();
        for (List<Touch> touches : byPath.values()) {
            if (touches.size() == 2) {
                checkDirection(node, touches.get(0), touches.get(1), found);
                // A loop returns to the node where it began, which may well be a coarse one.
                if (through.isEmpty() && byPath.size() > 1 && !closesLoop(touches.get(0), node, pathsOnEdges)) {
                    through = touches;
                }
            }
        }
        for (List<Touch> others : byPath.values()) {
            if (!through.isEmpty() && others.get(0).path != through.get(0).path) {
                Touch mine = through.get(0);
                Touch other = others.get(0);
                found.add(new Violation(
                        Rule.MIDDLE_NODE_USED_TWICE,
                        List.of(mine.edge, other.edge),
                        "node " + (node + 1) + " is the middle of path " + (mine.path + 1) + " at "
                                + name(mine.edge) + ", but path " + (other.path + 1) + " uses it too, at "
                                + name(other.edge)));
            }
        }
    }

    private void checkDirection(int node, Touch one, Touch other, List<Violation> found) {
        if (one.flow * other.flow > 0) {
            found.add(new Violation(
                    Rule.SIGN_AGAINST_GRADIENT,
                    List.of(one.edge, other.edge),
                    "path " + (one.path + 1) + " has a sign against G: " + name(one.edge) + " and "
                            + name(other.edge) + " both run " + (one.flow > 0 ? "into" : "out of")
                            + " node " + (node + 1) + "; flip one of them in R"));
        }
    }

    private boolean closesLoop(Touch start, int home, CsrMatrix pathsOnEdges) {
        CsrMatrix stars = level.edgesAtNodes();
        int edge = start.edge;
        int node = level.otherEnd(edge, home);
        for (int steps = 0; node != home && node >= 0 && node < level.ground() && steps < level.edgeCount(); steps++) {
            int arrival = edge;
            OptionalInt onward = stars.columnsOf(node)
                    .filter(e -> e != arrival && pathsOnEdges.position(e, start.path) >= 0)
                    .findFirst();
            if (onward.isEmpty()) {
                return false;
            }
            edge = onward.getAsInt();
            node = level.otherEnd(edge, node);
        }
        return node == home;
    }

    private void checkIdentity(CsrMatrix r, CsrMatrix p, List<Violation> found) {
        if (r.numRows() != p.numColumns()) {
            found.add(new Violation(
                    Rule.NOT_AN_INTERPOLATION,
                    List.of(),
                    "R has " + r.numRows() + " rows, but P has " + p.numColumns() + " columns"));
            return;
        }
        double[] defects = r.times(p).plus(-1, CsrMatrix.identity(r.numRows())).absoluteRowSums();
        for (int c : Indices.where(defects.length, row -> defects[row] > TOLERANCE)) {
            int edge = r.column(r.rowStart(c));
            found.add(new Violation(
                    Rule.NOT_AN_INTERPOLATION,
                    List.of(edge),
                    "RP is not the identity in row " + (c + 1) + ", the path with " + name(edge)));
        }
    }

    /** The inverse of P'P, with a unit diagonal and a small shift, magnifies a null vector by one over that shift. */
    private static boolean hasDependentColumns(CoarseSpace space) {
        CsrMatrix gram = space.restriction().symmetricProduct(space.prolongation());
        double[] scales = Vectors.invertRoots(gram.diagonal());
        return SparseCholesky.plan(gram.map((i, j, value) -> i == j ? 1 + SHIFT : value * (scales[i] * scales[j])))
                .factorWithin(MOST_OPERATIONS)
                .map(factor -> {
                    double[] b = Vectors.random(scales.length, 1);
                    return Vectors.norm(factor.times(b)) > MAGNIFIED * Vectors.norm(b);
                })
                .orElse(false);
    }

    private String name(int edge) {
        return "edge " + (edge + 1) + (rows[edge] == edge ? "" : " (row " + (rows[edge] + 1) + " of A)");
    }

    private static boolean isEdge(CsrMatrix g, int row) {
        int first = g.rowStart(row);
        return g.rowLength(row) < 2
                || (g.rowLength(row) == 2
                        && Math.abs(g.value(first) + g.value(first + 1)) <= TOLERANCE * Math.abs(g.value(first)));
    }
}
