package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.Refinement;
import org.curlew.mesh.Seam;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;
import org.jspecify.annotations.Nullable;

/**
 * Nedelec elements on a mesh, with the tangential field held at zero on some edges. An unknown is the
 * circulation along a free edge, from its lower node to its higher, in the order of the mesh's edges. The rest of the boundary is natural. Immutable.
 *
 * <p>A space is of the lowest order unless {@link #atOrder} or {@link #withPotentialsIn} adds further unknowns after those.
 *
 * <pre>{@code
 * EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(CellType.TRIANGLE, 64));
 * CsrMatrix a = space.matrix(Coefficient.constant(1), Coefficient.constant(0.01));
 * CsrMatrix g = space.gradient();
 * double[] b = space.load((cell, point) -> new double[] {1, 0});
 * }</pre>
 */
public final class EdgeSpace {
    private final Mesh mesh;
    private final EdgeFunctions functions;
    private final List<MeshGroup> walls;
    private final Unknowns unknowns;
    private final JoinedSeams seams;
    private final NodalSpace nodalSpace;
    private final @Nullable EdgeSpace lowest;

    private EdgeSpace(Mesh mesh, List<MeshGroup> walls, JoinedSeams seams) {
        this(EdgeFunctions.lowest(mesh), walls, seams, null);
    }

    private EdgeSpace(EdgeFunctions functions, List<MeshGroup> walls, JoinedSeams seams, @Nullable EdgeSpace lowest) {
        this.functions = functions;
        this.walls = walls;
        this.seams = seams;
        this.lowest = lowest;
        mesh = functions.mesh;
        var fixed = new BitSet(functions.count());
        walls.forEach(wall -> fixed.or(functions.on(wall)));
        List<Unknowns.Tie> higherTies = seams.ofHigherOrder(functions);
        unknowns = new Unknowns(
                functions.count(),
                fixed,
                Stream.concat(seams.edges.stream(), higherTies.stream()).toList());
        nodalSpace = new NodalSpace(functions, fixed, seams, higherTies);
    }

    /** The space with no tangential field on the whole boundary. */
    public static EdgeSpace dirichlet(Mesh mesh) {
        return dirichlet(mesh, List.of(mesh.boundary()));
    }

    /** The space with no tangential field on the edges of these groups, which may lie inside the domain. */
    public static EdgeSpace dirichlet(Mesh mesh, Collection<MeshGroup> groups) {
        return new EdgeSpace(mesh, List.copyOf(groups), JoinedSeams.NONE);
    }

    /**
     * The space in which the field repeats across each of the mesh's {@linkplain Mesh#seams() seams}, or changes its sign. Edges that a
     * seam joins share one unknown.
     *
     * @param walls where there is no tangential field; those of their facets that lie on a seam are left out
     * @param antiperiodic picks the seams across which the sign changes
     */
    public static EdgeSpace periodic(Mesh mesh, Collection<MeshGroup> walls, Predicate<Seam> antiperiodic) {
        var seams = new JoinedSeams(mesh, antiperiodic);
        List<MeshGroup> fixed = new ArrayList<>();
        for (MeshGroup wall : walls) {
            int[] kept = Arrays.stream(wall.members())
                    .filter(member -> wall.dimension() != mesh.dimension() - 1 || !seams.facets.get(member))
                    .toArray();
            fixed.add(new MeshGroup(wall.dimension(), wall.tag(), wall.name(), kept));
        }
        return new EdgeSpace(mesh, fixed, seams);
    }

    /** The space in which every edge is free. */
    public static EdgeSpace natural(Mesh mesh) {
        return dirichlet(mesh, List.of());
    }

    /**
     * The space of order 1 or 2 with the same walls and seams. Order 2 has Nedelec's functions of the first kind in a hierarchical
     * basis. Pyramids, and their faces, get only the quadratic gradients.
     */
    public EdgeSpace atOrder(int order) {
        if (order != 1 && order != 2) {
            throw new InputException("the order of the elements must be 1 or 2, not " + order);
        }
        if (order == 2 && functions.order == 2 && functions.cubics.count() == 0) {
            return this;
        }
        return order == 1 ? lowest() : new EdgeSpace(EdgeFunctions.quadratic(mesh, seams), walls, seams, lowest());
    }

    /**
     * The space of this order with the gradients of potentials of the next degree, wherever a conductivity is positive: quadratic at
     * order 1, and cubic at order 2. Without them, an eddy current that should run along a flat cell has a part across it, whose loss
     * can be many times the true one. Their unknowns come last.
     */
    public EdgeSpace withPotentialsIn(Coefficient conductivity) {
        int[] conducting = Indices.where(mesh.cellCount(), cell -> conductivity.in(mesh, cell) > 0);
        return conducting.length == 0
                ? this
                : new EdgeSpace(functions.withPotentials(conducting, seams), walls, seams, lowest());
    }

    /** 1 or 2. */
    public int order() {
        return functions.order;
    }

    /** The space with one unknown for each free edge. Those are this one's first. */
    public EdgeSpace lowest() {
        return lowest == null ? this : lowest;
    }

    /** The matrix that writes a field of the {@linkplain #lowest() lowest order} in this space's basis. */
    public CsrMatrix inclusionOfLowest() {
        return CsrMatrix.identity(size()).selectColumns(Indices.identity(lowest().size()));
    }

    /** The mesh. */
    public Mesh mesh() {
        return mesh;
    }

    /** The number of unknowns. */
    public int size() {
        return unknowns.size();
    }

    /** Whether seams join any edges. */
    public boolean isPeriodic() {
        return !seams.facets.isEmpty();
    }

    /** The mesh's edge that an unknown of the lowest order belongs to. */
    public int edge(int unknown) {
        return Objects.checkIndex(unknowns.item(unknown), mesh.edgeCount());
    }

    /** For each unknown, the part of the mesh that it belongs to, counting the edges, then the facets, then the cells. */
    public int[] parts() {
        int[] parts = functions.parts();
        return Tabulate.ints(size(), i -> parts[unknowns.item(i)]);
    }

    /** The unknown of a mesh's edge, or -1 if the edge is fixed. */
    public int unknown(int edge) {
        return unknowns.unknown(edge);
    }

    /** The circulation along a free edge, over its unknown: 1, or across a seam perhaps -1. */
    int sign(int edge) {
        return unknowns.sign(edge);
    }

    /** The nodal functions whose gradients lie in this space. Its unknowns are the columns of {@link #gradient()}. */
    public NodalSpace nodalSpace() {
        return nodalSpace;
    }

    /** The system matrix: the integral of {@code (1/mu) curl u . curl v + beta u . v}. */
    public CsrMatrix matrix(Coefficient mu, Coefficient beta) {
        CsrMatrix matrix = assembly().matrix(cell -> {
            CellProduct curl = Materials.reluctivity(mu, mesh, cell);
            CellProduct mass = Materials.nonNegative("beta", beta, mesh, cell);
            boolean hasCurl = Double.isFinite(mu.in(mesh, cell));
            if (beta.in(mesh, cell) == 0) {
                return hasCurl ? (basis, p, q) -> curl.of(basis.curls, p, basis.curls, q) : Assembly.ZERO;
            }
            return hasCurl
                    ? (basis, p, q) ->
                            curl.of(basis.curls, p, basis.curls, q) + mass.of(basis.values, p, basis.values, q)
                    : (basis, p, q) -> mass.of(basis.values, p, basis.values, q);
        });
        return withoutEmptyEntries(matrix);
    }

    Assembly assembly() {
        return new Assembly(functions, unknowns, functions::count, functions::vector);
    }

    /** Where there is no mass, a gradient's whole row is zero. */
    CsrMatrix withoutEmptyEntries(CsrMatrix matrix) {
        return lowest == null ? matrix : matrix.withoutZeros();
    }

    /** The first term of {@link #matrix}. */
    public CsrMatrix curlCurl(Coefficient mu) {
        return matrix(mu, Coefficient.constant(0));
    }

    /** The second term of {@link #matrix}. */
    public CsrMatrix mass(Coefficient beta) {
        return matrix(Coefficient.constant(Double.POSITIVE_INFINITY), beta);
    }

    /** The same for a factor of any sign, as in a wave problem. */
    public CsrMatrix signedMass(Coefficient beta) {
        return withoutEmptyEntries(assembly().matrix(cell -> {
            CellProduct mass = Materials.ofAnySign(beta, mesh, cell);
            return beta.in(mesh, cell) == 0 && beta.tensorIn(mesh, cell).isEmpty()
                    ? Assembly.ZERO
                    : (basis, p, q) -> mass.of(basis.values, p, basis.values, q);
        }));
    }

    /** The load vector: the integral of {@code f . v}. */
    public double[] load(VectorFunction f) {
        return load(
                IntStream.range(0, mesh.cellCount()),
                (cell, basis, value, curl) ->
                        System.arraycopy(Arrays.copyOf(f.at(cell, basis.position()), 3), 0, value, 0, 3));
    }

    /**
     * The field that has a given tangential part on some groups of fixed edges, and is zero on all other edges. To impose it, take
     * its {@link EdgeField#couplings} from the load, and {@linkplain EdgeField#plus add} it to the solution.
     *
     * @param values for each group, a function that is asked with -1 as the cell; where groups meet, the later one counts
     * @throws InputException if a group has no fixed edge
     */
    public EdgeField boundaryField(Map<MeshGroup, VectorFunction> values) {
        var interpolant = new Interpolant(this);
        values.forEach((group, field) -> {
            if (mesh.edgesOf(group).stream().allMatch(edge -> unknown(edge) >= 0)) {
                throw new InputException(
                        "the group '" + group.name() + "' is no Dirichlet wall, so it can take no value");
            }
            mesh.edgesOf(group).stream()
                    .filter(edge -> unknown(edge) < 0)
                    .forEach(edge -> interpolant.setEdge(edge, field));
        });
        values.forEach(interpolant::setFixedFaces);
        return interpolant.field();
    }

    /** The discrete gradient G over the free nodes: -1 at an edge's tail and +1 at its head, so 2, 1 or 0 entries. Any other scalar
     * function's gradient is one unknown, and so has a column with a single 1. */
    public CsrMatrix gradient() {
        CsrMatrix gradient = CsrMatrix.fromRows(size(), nodalSpace.size(), (i, row) -> {
            int potential = functions.potentialOf(unknowns.item(i));
            if (potential >= 0) {
                row.add(nodalSpace.unknown(potential), 1);
            }
            for (int direction = -1; direction <= 1 && i < lowest().size(); direction += 2) {
                int node = direction < 0 ? mesh.edgeTail(edge(i)) : mesh.edgeHead(edge(i));
                if (nodalSpace.unknown(node) >= 0) {
                    row.add(nodalSpace.unknown(node), direction * nodalSpace.sign(node));
                }
            }
        });
        return isPeriodic() ? gradient.withoutZeros() : gradient;
    }

    /** The gradient over all of the mesh's nodes, with 2 entries in every row, as hypre's AMS prefers it. It knows of no seams.
     * Quadratic potentials have empty rows, and at order 2 it is that of the {@linkplain #lowest() lowest order}.
     */
    public CsrMatrix gradientOverAllNodes() {
        return CsrMatrix.fromRows(order() == 1 ? size() : lowest().size(), mesh.nodeCount(), (i, row) -> {
            if (i < lowest().size()) {
                row.add(mesh.edgeTail(edge(i)), -1);
                row.add(mesh.edgeHead(edge(i)), 1);
            }
        });
    }

    /** The circulation round some faces of a 3D mesh, in the order of their corners: a row for each. */
    public CsrMatrix curl(int[] faces) {
        return CsrMatrix.fromRows(faces.length, size(), (face, row) -> {
            int[] corners = mesh.facetNodes(faces[face]);
            for (int k = 0; k < corners.length; k++) {
                int next = corners[(k + 1) % corners.length];
                int edge = mesh.edgeBetween(corners[k], next);
                if (unknown(edge) >= 0) {
                    row.add(unknown(edge), corners[k] < next ? sign(edge) : -sign(edge));
                }
            }
        });
    }

    /** The field with the given value of each unknown. */
    public EdgeField field(double[] x) {
        if (x.length != size()) {
            throw new IllegalArgumentException("the space has " + size() + " unknowns, not " + x.length);
        }
        double[] coefficients = Tabulate.doubles(functions.count(), k -> unknown(k) < 0 ? 0 : sign(k) * x[unknown(k)]);
        return new EdgeField(this, coefficients);
    }

    /** The lowest-order space on the mesh that this one's was refined from, if any. An edge is fixed there if a half of it is here. */
    public Optional<EdgeSpace> coarser() {
        if (isPeriodic()) {
            throw new InputException(
                    "the refinements of a periodic mesh cannot be undone; take an algebraic coarsening such as auto");
        }
        return mesh.refinement().map(this::coarser);
    }

    /**
     * The geometric prolongation, which writes a field of the {@linkplain #coarser() coarser space} in this one's basis.
     *
     * @throws IllegalArgumentException if this space's mesh was not refined from the other's
     */
    public CsrMatrix prolongationFrom(EdgeSpace coarse) {
        Refinement refinement = mesh.refinement()
                .filter(r -> r.coarse().equals(coarse.mesh))
                .orElseThrow(() -> new IllegalArgumentException("the mesh is not a refinement of the coarse one"));
        if (lowest != null || coarse.lowest != null) {
            throw new IllegalArgumentException("there is a prolongation only between spaces of the lowest order");
        }
        return NestedProlongation.between(coarse, this, refinement);
    }

    BitSet unknownsIn(int[] cells) {
        return functions.on(new MeshGroup(mesh.dimension(), 0, "", cells)).stream()
                .map(this::unknown)
                .filter(i -> i >= 0)
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    EdgeFunctions functions() {
        return functions;
    }

    List<MeshGroup> walls() {
        return walls;
    }

    JoinedSeams seams() {
        return seams;
    }

    /** The integral of {@code value . v + curl . curl v} over some cells. The source sets those vectors, which hold zero before. */
    double[] load(IntStream cells, EdgeField.PointVisitor source) {
        double[] load = new double[size()];
        double[] value = new double[3];
        double[] curl = new double[3];
        new CellBasis(functions).forEachPoint(cells, (basis, cell) -> {
            Arrays.fill(value, 0);
            Arrays.fill(curl, 0);
            source.visit(cell, basis, value, curl);
            for (int k = 0; k < basis.count(); k++) {
                int function = basis.numbers[k];
                if (unknown(function) >= 0) {
                    load[unknown(function)] += sign(function)
                            * basis.weight()
                            * (Triples.dot(value, 0, basis.values, k) + Triples.dot(curl, 0, basis.curls, k));
                }
            }
        });
        return load;
    }

    private EdgeSpace coarser(Refinement refinement) {
        var fixed = new BitSet();
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            int parent = unknown(edge) >= 0 ? -1 : refinement.halvedEdge(mesh.edgeTail(edge), mesh.edgeHead(edge));
            if (parent >= 0) {
                fixed.set(parent);
            }
        }
        return new EdgeSpace(
                refinement.coarse(),
                List.of(new MeshGroup(1, 0, "", fixed.stream().toArray())),
                JoinedSeams.NONE);
    }
}
