package org.curlew.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * An immutable conforming mesh: of triangles, quadrilaterals or both in the plane, or of any mixture of tetrahedra,
 * pyramids, prisms and hexahedra in space. Cells may have either orientation, and may be {@linkplain #curved curved}. Everything is numbered from 0.
 *
 * <p>An edge runs from its lower node (the tail) to its higher (the head), and edges are sorted by tail, then head. A
 * facet is an edge in 2D, with the same number, and a face in 3D. The boundary is the facets that have one cell.
 */
public final class Mesh {
    private final double[] coordinates;
    private final Cells cells;
    private final Edges edges;
    private final Facets facets;
    private final List<MeshGroup> groups;
    private final List<Seam> seams;
    private final int[] regionOfCell;
    private final @Nullable Refinement refinement;
    private final @Nullable Bulges bulges;

    /** Where the edges, faces and cells of a curved mesh have their centres. */
    @FunctionalInterface
    public interface Centres {
        /** That of the part to which one of a cell's {@linkplain QuadraticShapes bubbles} belongs; null leaves it to the other cells. */
        double @Nullable [] of(int cell, int bubble);
    }

    private Mesh(
            double[] coordinates,
            Cells cells,
            Edges edges,
            Facets facets,
            List<MeshGroup> groups,
            List<Seam> seams,
            @Nullable Refinement refinement,
            @Nullable Bulges bulges) {
        this.bulges = bulges == null || bulges.isEmpty() ? null : bulges;
        this.seams = List.copyOf(seams);
        this.coordinates = coordinates;
        this.cells = cells;
        this.edges = edges;
        this.facets = facets;
        this.groups = List.copyOf(groups);
        this.refinement = refinement;
        this.regionOfCell = new int[cells.count()];
        for (int g = groups.size() - 1; g >= 0; g--) {
            MeshGroup group = groups.get(g);
            if (group.dimension() == cells.widest().dimension()) {
                for (int k = 0; k < group.size(); k++) {
                    regionOfCell[group.member(k)] = group.tag();
                }
            }
        }
    }

    /**
     * A mesh from copies of flat arrays.
     *
     * @param type the shape with the most corners; a cell with fewer has -1 for the rest
     * @param coordinates x, y and in 3D z of each node in turn
     * @param corners the nodes of each cell in turn
     * @throws InputException if a cell has zero size, is folded, names a missing node or overlaps others on a facet
     */
    public static Mesh of(CellType type, double[] coordinates, int[] corners) {
        var cells = new Cells(type, corners.clone());
        CellChecks.check(coordinates, cells);
        return unchecked(coordinates.clone(), cells, null);
    }

    static Mesh unchecked(double[] coordinates, Cells cells, @Nullable Refinement refinement) {
        Edges edges = Edges.of(cells, coordinates.length / cells.widest().dimension());
        return new Mesh(coordinates, cells, edges, Facets.of(cells, edges), List.of(), List.of(), refinement, null);
    }

    /** 2 or 3. */
    public int dimension() {
        return cells.widest().dimension();
    }

    /** The number of nodes. */
    public int nodeCount() {
        return coordinates.length / dimension();
    }

    /** One coordinate of a node. */
    public double coordinate(int node, int axis) {
        return coordinates[dimension() * node + axis];
    }

    /** The number of cells. */
    public int cellCount() {
        return regionOfCell.length;
    }

    /** The shape of a cell. */
    public CellType cellType(int cell) {
        return cells.type(cell);
    }

    /** The node at a cell's k-th corner. */
    public int cellNode(int cell, int k) {
        return cells.node(cell, k);
    }

    /** A cell's k-th edge, in the order of {@link CellType#edgeNode}. */
    public int cellEdge(int cell, int k) {
        return edges.ofCell()[cells.widest().edgeCount() * cell + k];
    }

    /** A cell's k-th facet, in the order of {@link CellType#facetNode}. */
    public int cellFacet(int cell, int k) {
        return facets.ofCell()[cells.widest().facetCount() * cell + k];
    }

    /** All facets of a cell. */
    public IntStream cellFacets(int cell) {
        return IntStream.range(0, cellType(cell).facetCount()).map(k -> cellFacet(cell, k));
    }

    /** The mean of a cell's corners. */
    public double[] centroid(int cell) {
        double[] centroid = new double[dimension()];
        int corners = cellType(cell).nodeCount();
        for (int axis = 0; axis < centroid.length; axis++) {
            for (int k = 0; k < corners; k++) {
                centroid[axis] += coordinate(cellNode(cell, k), axis);
            }
            centroid[axis] /= corners;
        }
        return centroid;
    }

    /** Whether any cell is curved. */
    public boolean isCurved() {
        return bulges != null;
    }

    /** Whether a cell has a bulge. */
    public boolean isCurved(int cell) {
        return bulges != null && bulges.isCurved(cell);
    }

    /** One component of a {@linkplain QuadraticShapes bubble}'s coefficient in a cell's map. */
    public double bulge(int cell, int bubble, int axis) {
        return bulges == null ? 0 : bulges.of(cell, bubble, axis);
    }

    /** The centre of the edge, face or cell to which one of a cell's bubbles belongs. */
    public double[] centre(int cell, int bubble) {
        return position(cell, QuadraticShapes.of(cellType(cell)).centre(bubble));
    }

    /**
     * The same corners with cells of degree 2, which pass through some centres. A refinement follows their shape. Where
     * a cell would fold over itself, the edges inside the regions bend to mend that.
     *
     * @param reshaped hears of each cell for which that is not enough; it becomes straight, and perhaps its whole region
     */
    public Mesh curved(Centres centres, IntConsumer reshaped) {
        var fitted = new Bulges(this, centres);
        Folds.mend(this, fitted, reshaped);
        return new Mesh(coordinates, cells, edges, facets, groups, seams, null, fitted);
    }

    /** This mesh, whose cells are some of another's, with their curves. */
    public Mesh curvedAs(Mesh whole, int[] itsCells) {
        return whole.isCurved() ? through((cell, bubble) -> whole.centre(itsCells[cell], bubble)) : this;
    }

    /**
     * As {@link #moved}, but the cells curve to follow the map.
     *
     * @throws InputException if that folds one
     */
    public Mesh bent(UnaryOperator<double[]> map) {
        return moved(map).curved((cell, bubble) -> map.apply(centre(cell, bubble)), cell -> {
            throw new BadCellException(cell, "is bent so far that it folds over itself; refine the mesh first");
        });
    }

    /** The number of edges. */
    public int edgeCount() {
        return edges.tails().length;
    }

    /** The lower node of an edge, where it starts. */
    public int edgeTail(int edge) {
        return edges.tails()[edge];
    }

    /** The higher node of an edge, where it ends. */
    public int edgeHead(int edge) {
        return edges.heads()[edge];
    }

    /** The edge that joins two nodes, given in either order; or -1. */
    public int edgeBetween(int node, int otherNode) {
        return edges.between(node, otherNode);
    }

    /** The number of facets. */
    public int facetCount() {
        return facets.count();
    }

    /** The corners of a facet, in order round it. */
    public int[] facetNodes(int facet) {
        return facets.nodes(cells, facet);
    }

    /** The cell on one side (0 or 1) of a facet. Side 1 of a boundary facet gives -1. */
    public int facetCell(int facet, int side) {
        return Math.floorDiv(facets.slots()[2 * facet + side], cells.widest().facetCount());
    }

    /** The facet with these corners, given in order round it; or -1. */
    public int findFacet(int... corners) {
        if (corners.length < dimension() || corners.length > cells.widest().facetSize()) {
            return -1;
        }
        return dimension() == 2 ? edgeBetween(corners[0], corners[1]) : facets.findFace(cells, edges, corners);
    }

    /** The node (dimension 0), edge (1) or face (2) with these corners; -1 if there is none, or if a corner is -1. */
    public int find(int dimension, int[] corners) {
        if (Arrays.stream(corners).anyMatch(node -> node < 0)) {
            return -1;
        }
        return dimension == 0 ? corners[0] : dimension == 1 ? edgeBetween(corners[0], corners[1]) : findFacet(corners);
    }

    /** The facets that have one cell, as a group named "boundary" with tag 0. It is not among {@link #groups()}. */
    public MeshGroup boundary() {
        return new MeshGroup(dimension() - 1, 0, "boundary", Indices.where(facetCount(), f -> facetCell(f, 1) < 0));
    }

    /** All tagged groups, of every dimension. */
    public List<MeshGroup> groups() {
        return groups;
    }

    /** The groups of cells. */
    public List<MeshGroup> regions() {
        return groups.stream().filter(g -> g.dimension() == dimension()).toList();
    }

    /** The tag of the first region that holds a cell, or 0 if none does. */
    public int region(int cell) {
        return regionOfCell[cell];
    }

    /** The edges of a group's members. A group of nodes has none. */
    public BitSet edgesOf(MeshGroup group) {
        var found = new BitSet(edgeCount());
        for (int member : group.members()) {
            if (group.dimension() == 1) {
                found.set(member);
            } else if (group.dimension() == dimension()) {
                for (int k = 0; k < cellType(member).edgeCount(); k++) {
                    found.set(cellEdge(member, k));
                }
            } else if (group.dimension() == 2) {
                int[] corners = facetNodes(member);
                for (int k = 0; k < corners.length; k++) {
                    found.set(edgeBetween(corners[k], corners[(k + 1) % corners.length]));
                }
            }
        }
        return found;
    }

    /** The same mesh with these groups in place of its own. */
    public Mesh withGroups(List<MeshGroup> newGroups) {
        int[] counts = {nodeCount(), edgeCount(), dimension() == 2 ? cellCount() : facetCount(), cellCount()};
        for (MeshGroup group : newGroups) {
            boolean fits = group.dimension() >= 0
                    && group.dimension() <= dimension()
                    && (group.size() == 0
                            || (group.member(0) >= 0 && group.member(group.size() - 1) < counts[group.dimension()]));
            if (!fits) {
                throw new InputException("group " + group + " has members that are not in the mesh");
            }
        }
        return new Mesh(coordinates, cells, edges, facets, newGroups, seams, refinement, bulges);
    }

    /** The periodic sides. They are part of the {@link #boundary()}, and join nothing until a space asks for that. */
    public List<Seam> seams() {
        return seams;
    }

    /** The same mesh with these periodic sides in place of its own. They pass on to its refinements. */
    public Mesh withSeams(List<Seam> newSeams) {
        if (!newSeams.stream().allMatch(seam -> seam.fits(nodeCount()))) {
            throw new InputException(
                    "a seam needs an image in the mesh, or -1, for each of the " + nodeCount() + " nodes");
        }
        return new Mesh(coordinates, cells, edges, facets, groups, newSeams, refinement, bulges);
    }

    /**
     * The same cells and groups, with every node moved by a map. The result has no {@link #refinement()}, since a map
     * that is not affine does not keep meshes nested.
     */
    public Mesh moved(UnaryOperator<double[]> map) {
        int d = dimension();
        double[] moved = new double[coordinates.length];
        for (int at = 0; at < moved.length; at += d) {
            System.arraycopy(map.apply(Arrays.copyOfRange(coordinates, at, at + d)), 0, moved, at, d);
        }
        CellChecks.check(moved, cells);
        var straight = new Mesh(moved, cells, edges, facets, groups, seams, null, null);
        return isCurved()
                ? straight.through((cell, bubble) -> isCurved(cell) ? map.apply(centre(cell, bubble)) : null)
                : straight;
    }

    /**
     * Halves every edge, which cuts a cell into 4 in 2D and 8 in 3D, but a pyramid into 6 pyramids and 4 tetrahedra.
     * The nodes keep their numbers; then come the midpoints in the order of the edges, and the centres of
     * quadrilaterals and hexahedra. Groups pass to the children.
     */
    public Mesh refined() {
        return UniformRefiner.refine(this);
    }

    /** How this mesh came from a coarser one, if it did. */
    public Optional<Refinement> refinement() {
        return Optional.ofNullable(refinement);
    }

    /** The mesh whose node i is this one's {@code order[i]}. It keeps its cells' numbers, groups and refinement. */
    public Mesh renumbered(int[] order) {
        int d = dimension();
        int[] newNumber = Indices.positions(order, nodeCount());
        if (order.length != nodeCount() || Arrays.stream(newNumber).anyMatch(number -> number < 0)) {
            throw new IllegalArgumentException("the order must list each of the " + nodeCount() + " nodes once");
        }
        double[] reordered = new double[coordinates.length];
        for (int node = 0; node < order.length; node++) {
            System.arraycopy(coordinates, d * order[node], reordered, d * node, d);
        }
        Mesh mesh = unchecked(
                reordered, cells.renumbered(newNumber), refinement == null ? null : refinement.withFineOrder(order));
        List<MeshGroup> carried = new ArrayList<>();
        for (MeshGroup group : groups) {
            int[] members = group.members();
            Arrays.setAll(members, k -> counterpart(mesh, newNumber, group.dimension(), members[k]));
            carried.add(group.withMembers(members));
        }
        return (isCurved() ? mesh.through(this::centre) : mesh)
                .withGroups(carried)
                .withSeams(seams.stream()
                        .map(seam -> seam.renumbered(order, newNumber))
                        .toList());
    }

    /** The mesh {@link #renumbered} in a seeded random order. */
    public Mesh shuffled(long seed) {
        var random = new SplittableRandom(seed);
        int[] order = new int[nodeCount()];
        for (int i = 0; i < order.length; i++) {
            int j = random.nextInt(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        return renumbered(order);
    }

    @Override
    public String toString() {
        return dimension() + "D mesh with " + nodeCount() + " nodes, " + edgeCount() + " edges and " + cellCount()
                + " cells";
    }

    /** As {@link #curved}, for centres that are known to fold nothing. */
    Mesh through(Centres centres) {
        return new Mesh(coordinates, cells, edges, facets, groups, seams, refinement, new Bulges(this, centres));
    }

    /** The point of a cell at which its corners' shape functions have these values. */
    double[] position(int cell, double[] phi) {
        return bulges == null ? straightPosition(cell, phi) : bulges.position(cell, phi);
    }

    double[] straightPosition(int cell, double[] phi) {
        double[] position = new double[dimension()];
        for (int k = 0; k < phi.length; k++) {
            for (int axis = 0; axis < position.length; axis++) {
                position[axis] += phi[k] * coordinate(cellNode(cell, k), axis);
            }
        }
        return position;
    }

    Cells cells() {
        return cells;
    }

    private int counterpart(Mesh other, int[] newNumber, int memberDimension, int member) {
        if (memberDimension == dimension()) {
            return member;
        }
        return switch (memberDimension) {
            case 0 -> newNumber[member];
            case 1 -> other.edgeBetween(newNumber[edgeTail(member)], newNumber[edgeHead(member)]);
            default ->
                other.findFacet(
                        Arrays.stream(facetNodes(member)).map(n -> newNumber[n]).toArray());
        };
    }

    /** The cell on the other side of one of a cell's facets, or -1 on the boundary. */
    public int cellAcross(int facet, int cell) {
        return facetCell(facet, 0) + facetCell(facet, 1) - cell;
    }
}
