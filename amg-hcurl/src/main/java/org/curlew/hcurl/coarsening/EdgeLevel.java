package org.curlew.hcurl.coarsening;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.GaussSeidel;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Setting;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.sparse.sharing.Once;
import org.jspecify.annotations.Nullable;

/**
 * One level of an edge-element system: the matrix A and the gradient G, with what follows from them; immutable.
 *
 * <p>An edge runs from its tail, where G is negative, to its head. Nodes on a Dirichlet boundary have no column in G,
 * so a row has 2, 1 or 0 entries; all such nodes count as one, the {@linkplain #ground() ground}. {@link #walls()} tells
 * them apart.
 */
public final class EdgeLevel {
    private final CsrMatrix gradient;
    private final CsrMatrix edgesAtNodes;
    private final int[] ends;
    private final int depth;
    private final int dimension;
    private final boolean hasGradient;
    private final Supplier<Walls> walls;
    private final Places places;
    private final @Nullable CoarseSpace coarseSpace;
    private final Products products;

    private EdgeLevel(SymmetricMatrix matrix, CsrMatrix gradient, int depth, int dimension, boolean hasGradient) {
        if (gradient.numRows() != matrix.size()) {
            throw new InputException("on level " + depth + " the gradient has " + gradient.numRows()
                    + " rows; it needs one for each of the " + matrix.size() + " edges");
        }
        this.gradient = gradient;
        this.depth = depth;
        this.dimension = dimension;
        this.hasGradient = hasGradient;
        edgesAtNodes = gradient.transposed();
        ends = findEnds(gradient, depth);
        products = productsOf(matrix);
        places = new Places(new double[0][], new double[0][]);
        coarseSpace = null;
        walls = new Once<>(() -> {
            int[] known = Arrays.stream(ends)
                    .map(node -> node == ground() ? Walls.UNKNOWN : node)
                    .toArray();
            return WallRecovery.complete(this, known, nodeCount(), new int[0]);
        });
    }

    private EdgeLevel(
            EdgeLevel same,
            Products products,
            Supplier<Walls> walls,
            Places places,
            @Nullable CoarseSpace coarseSpace) {
        gradient = same.gradient;
        edgesAtNodes = same.edgesAtNodes;
        ends = same.ends;
        depth = same.depth;
        dimension = same.dimension;
        hasGradient = same.hasGradient;
        this.products = products;
        this.walls = walls;
        this.places = places;
        this.coarseSpace = coarseSpace;
    }

    /**
     * A finest level, taken as it is: nothing is repaired or renumbered.
     *
     * @throws InputException if the shapes differ, or a row of G has more than two entries
     */
    public static EdgeLevel of(CsrMatrix matrix, CsrMatrix gradient) {
        return new EdgeLevel(new SymmetricMatrix(matrix), gradient, 0, isPlane(matrix) ? 2 : 3, true);
    }

    private static boolean isPlane(CsrMatrix matrix) {
        return matrix.entryCount() <= (long) SymmetricMatrix.LONGEST_PLANE_ROW * matrix.numRows()
                && IntStream.range(0, matrix.numRows())
                        .allMatch(e -> matrix.rowLength(e) <= SymmetricMatrix.LONGEST_PLANE_ROW);
    }

    /** The same for the solver's own form of A, which is not for users. */
    public static EdgeLevel of(SymmetricMatrix matrix, CsrMatrix gradient) {
        return new EdgeLevel(matrix, gradient, 0, matrix.isReadInPlace() || !isPlane(matrix.rows()) ? 3 : 2, true);
    }

    /** The finest level of a matrix that does not come from edge elements. Its G has no columns. */
    public static EdgeLevel of(CsrMatrix matrix) {
        return new EdgeLevel(new SymmetricMatrix(matrix), new Triplets(matrix.numRows(), 0).toMatrix(), 0, 3, false);
    }

    /** A level at some depth of a hierarchy that is held elsewhere, or a part of one. Its G is that of the walls. */
    public static EdgeLevel of(SymmetricMatrix matrix, Walls walls, int depth, int dimension) {
        return new EdgeLevel(matrix, walls.gradient(), depth, dimension, true).withWalls(walls);
    }

    /** Whether the input had a G. If not, the unknowns are no edges, and there are no nodes or walls. */
    public boolean hasGradient() {
        return hasGradient;
    }

    /** Raises an {@link InputException} that names a method, unless the input had a G. */
    public void requireGradient(String method) {
        if (!hasGradient) {
            throw new InputException(
                    method
                            + " is for edge elements, and needs the discrete gradient; give G, or take auto for a matrix without one");
        }
    }

    EdgeLevel below(SymmetricMatrix coarseMatrix, CsrMatrix coarseGradient, Optional<Walls> coarseWalls) {
        var level = new EdgeLevel(coarseMatrix, coarseGradient, depth + 1, dimension, hasGradient);
        // A wrapper may have kept a coarsening's space, and changed its gradient.
        return coarseWalls.filter(level::fits).map(level::withWalls).orElse(level);
    }

    /** The same edges and nodes with another matrix. */
    public EdgeLevel withMatrix(CsrMatrix other) {
        return withMatrix(new SymmetricMatrix(other));
    }

    /** The same for the solver's own form of A, which is not for users. */
    public EdgeLevel withMatrix(SymmetricMatrix other) {
        return new EdgeLevel(this, productsOf(other), walls, places, null);
    }

    /**
     * This level with what is known of its walls; the rest is found from A when {@link #walls()} is first called.
     *
     * @param wallEnds for each edge, its tail and then its head in the numbers of {@link Walls}, or {@link Walls#UNKNOWN}
     * @param neighbours pairs of nodes that a Dirichlet edge joins, one pair after the other; there may be none
     */
    public EdgeLevel withWallNodes(int[] wallEnds, int[] neighbours) {
        int[] known = wallEnds.clone();
        int[] pairs = neighbours.clone();
        int highest = nodeCount() - 1;
        for (int k = 0; k < ends.length; k++) {
            int end = known.length == ends.length ? known[k] : -2;
            if ((end == Walls.UNKNOWN ? ground() : Math.min(end, ground())) != ends[k]) {
                throw new InputException("the walls' nodes do not fit G in row " + (k / 2 + 1) + "; give two ends for"
                        + " each edge, with G's own numbers for free nodes and higher ones for those on walls");
            }
            highest = Math.max(highest, end);
        }
        int count = Math.max(highest, Arrays.stream(pairs).max().orElse(-1)) + 1;
        Supplier<Walls> found = new Once<>(() -> WallRecovery.complete(this, known, count, pairs));
        return new EdgeLevel(this, products, found, places, coarseSpace);
    }

    /** This level with the nodes' positions, as {@link #coordinates()} gives them. The arrays are not copied. */
    public EdgeLevel withCoordinates(double[][] axes) {
        return new EdgeLevel(this, products, walls, new Places(axes, places.edges), coarseSpace);
    }

    /** This level with its edges as vectors, as {@link #edgeVectors()} gives them. The arrays are not copied. */
    public EdgeLevel withEdgeVectors(double[][] axes) {
        return new EdgeLevel(this, products, walls, new Places(places.nodes, axes), coarseSpace);
    }

    /** What a periodic mesh has in place of coordinates: each edge from its tail to its head, with an array for each axis. */
    public Optional<double[][]> edgeVectors() {
        return Optional.of(places.edges).filter(axes -> axes.length > 0);
    }

    private record Places(double[][] nodes, double[][] edges) {}

    private Products productsOf(SymmetricMatrix matrix) {
        return new Products(matrix, gradient, edgesAtNodes, ends);
    }

    private EdgeLevel withWalls(Walls given) {
        return new EdgeLevel(this, products, () -> given, places, coarseSpace);
    }

    /** This level as a smoother sees it, once a coarse space is chosen. */
    public EdgeLevel withCoarseSpace(CoarseSpace space) {
        return new EdgeLevel(this, products, walls, places, space);
    }

    private boolean fits(Walls given) {
        return given.edgeCount() == edgeCount()
                && IntStream.range(0, edgeCount())
                        .allMatch(e ->
                                given.grounded(given.tail(e)) == tail(e) && given.grounded(given.head(e)) == head(e));
    }

    /** The nodes that make up the ground. Those that the input or a coarsening did not name are made up from A. */
    public Walls walls() {
        requireGradient("a method that looks at the walls");
        return walls.get();
    }

    /**
     * The nodes' positions, if the input had them and this is the finest level: one array for each axis, in the numbers
     * of {@link Walls}. A node that is past its end, or NaN in it, has no known position. The arrays must not be changed.
     */
    public Optional<double[][]> coordinates() {
        return Optional.of(places.nodes).filter(axes -> axes.length > 0);
    }

    /** The same for a method that needs them; it raises an {@link InputException} if there are none. */
    public double[][] requireCoordinates() {
        return coordinates()
                .orElseThrow(() -> new InputException(
                        Note.of("the vector nodal space of Hiptmair and Xu needs the nodes' coordinates")
                                .curedBy("take the method auto, or give them", Setting.COORDINATES)));
    }

    /** 2 if no row of the finest A has more entries than two quadrilaterals give it, and otherwise 3. */
    public int dimension() {
        return dimension;
    }

    /** The coarse space that was chosen here, with its advice. Smoothers see it; a coarsening and the coarsest do not. */
    public Optional<CoarseSpace> coarseSpace() {
        return Optional.ofNullable(coarseSpace);
    }

    /** A. It is made on demand, and after a solve may have to be made again; so keep it while you need it. */
    public CsrMatrix matrix() {
        return products.matrix.rows();
    }

    /** The wanted rows of A; the others may be empty. For a few rows that costs far less than {@link #matrix()}. */
    public CsrMatrix rows(IntPredicate wanted) {
        return products.matrix.rows(wanted);
    }

    /** The stored entries of A. */
    public int entryCount() {
        return products.matrix.entryCount();
    }

    /** A copy of A's diagonal. */
    public double[] diagonal() {
        return products.matrix.diagonal();
    }

    /** A in the solver's own form, which is not for users. */
    public SymmetricMatrix tuned() {
        return products.matrix;
    }

    /** {@code Smoothers.gaussSeidel} on A, without a further copy of it. */
    public Smoother gaussSeidel() {
        return new GaussSeidel(tuned().triangle(), Lanes.ONE);
    }

    /** A as a system to iterate on.  */
    public LinearSystem linearSystem() {
        return products.matrix.system();
    }

    /** G: a row for each edge, and a column for each node. */
    public CsrMatrix gradient() {
        return gradient;
    }

    /** The transpose of G: row i lists the edges at node i. */
    public CsrMatrix edgesAtNodes() {
        return edgesAtNodes;
    }

    /** A copy of the diagonal of G'AG: the energy of each node's gradient. It costs less than the whole matrix. */
    public double[] nodalDiagonal() {
        return products.nodalDiagonal.get().clone();
    }

    /** G'A, which has only the size of the mass term. It is computed on first use. */
    public CsrMatrix gradientCouplings() {
        return products.couplings.get();
    }

    /** G'AG, which is the nodal Laplacian weighted by beta. It is computed on first use. */
    public CsrMatrix nodalMatrix() {
        return products.nodalMatrix.get();
    }

    /** For each node, the sum of A's diagonal over its edges: the size of the terms that cancel in G'AG. */
    public double[] nodalScales() {
        return products.nodalScales.get().clone();
    }

    /** Each edge's largest coupling over the root of both diagonals, in single precision; a third among well-shaped cells. */
    public double[] strongestCouplings() {
        float[] known = products.strongestCouplings.get();
        return Tabulate.doubles(known.length, edge -> known[edge]);
    }

    /** All nodes but one in each piece of the mesh that touches no wall, where a constant has no gradient. */
    public int[] independentNodes() {
        var pieces = new DisjointSets(ground() + 1);
        for (int edge = 0; edge < edgeCount(); edge++) {
            pieces.join(tail(edge), head(edge));
        }
        return Indices.where(nodeCount(), node -> pieces.highest(node) != node);
    }

    /** How many levels lie above this one. */
    public int depth() {
        return depth;
    }

    /** The number of edges, which are the unknowns. */
    public int edgeCount() {
        return gradient.numRows();
    }

    /** The number of nodes, without the ground. */
    public int nodeCount() {
        return gradient.numColumns();
    }

    /** The number that stands for every node without a column in G; it equals {@link #nodeCount()}. */
    public int ground() {
        return gradient.numColumns();
    }

    /** The node where an edge starts. */
    public int tail(int edge) {
        return ends[2 * edge];
    }

    /** The node where an edge ends. */
    public int head(int edge) {
        return ends[2 * edge + 1];
    }

    /** The end of an edge that is not {@code node}. */
    public int otherEnd(int edge, int node) {
        return ends[2 * edge] + ends[2 * edge + 1] - node;
    }

    /**
     * Builds a gradient, such as a coarse one, from the ends of its edges. An end equal to {@code nodeCount} is the
     * ground, and an edge that returns to its start gets an empty row.
     */
    public static CsrMatrix incidence(int[] tails, int[] heads, int nodeCount) {
        int[] starts = new int[tails.length + 1];
        for (int e = 0; e < tails.length; e++) {
            int grounded = Math.max(tails[e], heads[e]) == nodeCount ? 1 : 0;
            starts[e + 1] = starts[e] + (tails[e] == heads[e] ? 0 : 2 - grounded);
        }
        int[] columns = new int[starts[tails.length]];
        double[] values = new double[columns.length];
        Ranges.over(tails.length).forEach((from, to) -> {
            for (int e = from; e < to; e++) {
                double upward = Integer.signum(heads[e] - tails[e]);
                if (starts[e + 1] > starts[e]) {
                    columns[starts[e]] = Math.min(tails[e], heads[e]);
                    values[starts[e]] = -upward;
                }
                if (starts[e + 1] > starts[e] + 1) {
                    columns[starts[e] + 1] = Math.max(tails[e], heads[e]);
                    values[starts[e] + 1] = upward;
                }
            }
        });
        return CsrMatrix.wrap(tails.length, nodeCount, starts, columns, values);
    }

    private static int[] findEnds(CsrMatrix gradient, int depth) {
        int ground = gradient.numColumns();
        int[] ends = Indices.filled(2 * gradient.numRows(), ground);
        Ranges.over(gradient.numRows()).forEach((from, to) -> {
            for (int e = from; e < to; e++) {
                int entries = 0;
                for (int k = gradient.rowStart(e); k < gradient.rowEnd(e); k++) {
                    int end = 2 * e + (gradient.value(k) > 0 ? 1 : 0);
                    // Wrong signs pass, so that a diagnosis can show what they do.
                    if (gradient.value(k) != 0 && ++entries > 2) {
                        throw new InputException("on level " + depth + ", row " + (e + 1) + " of the gradient has more"
                                + " than two entries; an edge has at most a negative one at its tail and a positive one"
                                + " at its head");
                    }
                    ends[end] = gradient.value(k) != 0 ? gradient.column(k) : ends[end];
                }
            }
        });
        return ends;
    }
}
