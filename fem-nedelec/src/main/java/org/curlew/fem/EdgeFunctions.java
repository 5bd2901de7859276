package org.curlew.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.QuadraticShapes;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * Numbers the basis functions on a mesh, before walls fix any or seams join them; immutable. The vector functions are one for each
 * edge, the gradient of each bubble, and at order 2 the families of a {@link QuadraticElement} and the gradients of any {@link
 * CubicPotentials}. The scalar ones are one for each node, the bubbles, and those potentials. A cell lists its own in that order too, with -1 for one that is left out.
 */
final class EdgeFunctions {
    final Mesh mesh;
    final int order;
    final CubicPotentials cubics;

    // For each part, -1 if it has none. The parts are the edges, and at order 2 then the facets and the cells.
    private final int[] bubbleOfPart;
    private final int[] familyOfPart;
    private final int bubbleCount;
    // The vector functions but for the cubic potentials' gradients.
    private final int firstCubic;
    // Across a seam, a face takes the order of its corners from the one whose image it is.
    private final Map<Integer, int[]> borrowedFrames;

    private EdgeFunctions(Mesh mesh, int order, int[] bubbleSizes, int[] familySizes) {
        this.mesh = mesh;
        this.order = order;
        bubbleOfPart = starts(bubbleSizes);
        familyOfPart = starts(familySizes);
        bubbleCount = Arrays.stream(bubbleSizes).sum();
        cubics = new CubicPotentials(mesh, new BitSet());
        borrowedFrames = new HashMap<>();
        firstCubic = Math.toIntExact(Arrays.stream(familySizes).asLongStream().sum() + mesh.edgeCount() + bubbleCount);
    }

    /** Those of order 2, with cubic potentials on some parts. */
    EdgeFunctions(EdgeFunctions quadratic, BitSet parts) {
        mesh = quadratic.mesh;
        order = quadratic.order;
        bubbleOfPart = quadratic.bubbleOfPart;
        familyOfPart = quadratic.familyOfPart;
        bubbleCount = quadratic.bubbleCount;
        firstCubic = quadratic.firstCubic;
        borrowedFrames = quadratic.borrowedFrames;
        cubics = new CubicPotentials(mesh, parts);
    }

    static EdgeFunctions lowest(Mesh mesh) {
        return new EdgeFunctions(mesh, 1, new int[0], new int[0]);
    }

    /** The functions of this order with potentials of the next degree in some cells, and on the images of their sides. */
    EdgeFunctions withPotentials(int[] cells, JoinedSeams seams) {
        int edges = mesh.edgeCount();
        var joined = new DisjointSets(edges + (order == 1 ? 0 : mesh.facetCount() + mesh.cellCount()));
        seams.edges.forEach(tie -> joined.join(tie.item(), tie.other()));
        var chosen = new BitSet();
        if (order == 1) {
            Incidence.edges(mesh, cells).map(joined::highest).forEach(chosen::set);
            return withBubbles(mesh, edge -> chosen.get(joined.highest(edge)));
        }
        for (JoinedSeams.Match match : mesh.dimension() == 3 ? seams.matches : List.<JoinedSeams.Match>of()) {
            joined.join(edges + mesh.findFacet(match.corners()), edges + mesh.findFacet(match.images()));
        }
        IntStream triangles = Arrays.stream(cells)
                .flatMap(cell -> QuadraticElement.of(mesh.cellType(cell)).triangles().stream()
                        .mapToInt(own -> part(mesh, cell, own.facet())));
        IntStream.concat(Incidence.edges(mesh, cells), triangles)
                .map(joined::highest)
                .forEach(chosen::set);
        var parts = new BitSet();
        Arrays.stream(Indices.where(
                        familyOfPart.length,
                        part -> chosen.get(joined.highest(part)) && (part < edges || familyOfPart[part] >= 0)))
                .forEach(parts::set);
        return new EdgeFunctions(this, parts);
    }

    private static EdgeFunctions withBubbles(Mesh mesh, IntPredicate edges) {
        return new EdgeFunctions(
                mesh, 1, Tabulate.ints(mesh.edgeCount(), edge -> edges.test(edge) ? 1 : 0), new int[0]);
    }

    static EdgeFunctions quadratic(Mesh mesh, JoinedSeams seams) {
        int edges = mesh.edgeCount();
        int[] bubbles = new int[edges + mesh.facetCount() + mesh.cellCount()];
        int[] families = new int[bubbles.length];
        Arrays.fill(bubbles, 0, edges, 1);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (QuadraticElement.Part own :
                    QuadraticElement.of(mesh.cellType(cell)).parts()) {
                int part = part(mesh, cell, own.facet());
                if (own.facet() < 0 || !bordersPyramid(mesh, part - edges)) {
                    families[part] = own.family().count();
                    bubbles[part] = own.corners().length % 4 == 0 ? 1 : 0;
                }
            }
        }
        var functions = new EdgeFunctions(mesh, 2, bubbles, families);
        for (JoinedSeams.Match match : mesh.dimension() == 3 ? seams.matches : List.<JoinedSeams.Match>of()) {
            if (!functions.borrowedFrames.containsKey(mesh.findFacet(match.corners()))) {
                int[] images = Arrays.stream(fromLowestCorner(match.corners()))
                        .map(k -> match.images()[k])
                        .toArray();
                functions.borrowedFrames.put(mesh.findFacet(match.images()), images);
            }
        }
        return functions;
    }

    private static boolean bordersPyramid(Mesh mesh, int facet) {
        return IntStream.of(0, 1)
                .map(side -> mesh.facetCell(facet, side))
                .anyMatch(cell -> cell >= 0 && mesh.cellType(cell) == CellType.PYRAMID);
    }

    private static int[] starts(int[] sizes) {
        int[] starts = new int[sizes.length];
        for (int part = 0, next = 0; part < sizes.length; next += sizes[part++]) {
            starts[part] = sizes[part] > 0 ? next : -1;
        }
        return starts;
    }

    /** The part that is one of a cell's facets, or for -1 the cell. */
    static int part(Mesh mesh, int cell, int facet) {
        return mesh.edgeCount() + (facet < 0 ? mesh.facetCount() + cell : mesh.cellFacet(cell, facet));
    }

    /** The part of each vector function. */
    int[] parts() {
        int[] parts = Indices.filled(count(), -1);
        for (int part = 0; part < bubbleOfPart.length; part++) {
            for (int first : new int[] {
                after(mesh.edgeCount(), bubbleOfPart[part]),
                order == 1 ? -1 : after(mesh.edgeCount() + bubbleCount, familyOfPart[part]),
                cubicOn(part)
            }) {
                if (first >= 0) {
                    parts[first] = part;
                }
            }
        }
        Arrays.setAll(parts, k -> k < mesh.edgeCount() ? k : parts[k] < 0 ? parts[k - 1] : parts[k]);
        return parts;
    }

    /** The number of vector functions. */
    int count() {
        return firstCubic + cubics.count();
    }

    /** The number of scalar functions beside the nodes'. */
    int potentialCount() {
        return bubbleCount + cubics.count();
    }

    /** The number of vector functions that a cell lists. */
    int count(int cell) {
        CellType type = mesh.cellType(cell);
        return type.edgeCount()
                + bubbleCount(cell)
                + (order == 2 ? QuadraticElement.of(type).slots().size() + cubics.count(cell) : 0);
    }

    /** The number of bubbles that it lists. */
    int bubbleCount(int cell) {
        if (order == 2) {
            return QuadraticShapes.of(mesh.cellType(cell)).bubbleCount();
        }
        int edges = bubbleCount == 0 ? 0 : mesh.cellType(cell).edgeCount();
        for (int k = 0; k < edges; k++) {
            if (bubbleOfPart[mesh.cellEdge(cell, k)] >= 0) {
                return edges;
            }
        }
        return 0;
    }

    /** A cell's k-th vector function. */
    int vector(int cell, int k) {
        CellType type = mesh.cellType(cell);
        if (k < type.edgeCount()) {
            return mesh.cellEdge(cell, k);
        }
        int past = order == 1 ? -1 : k - type.edgeCount() - bubbleCount(cell);
        if (past < 0) {
            return after(mesh.edgeCount(), bubble(cell, k - type.edgeCount()));
        }
        List<QuadraticElement.Slot> slots = QuadraticElement.of(type).slots();
        if (past >= slots.size()) {
            return after(firstCubic, cubics.of(cell, past - slots.size()));
        }
        QuadraticElement.Slot slot = slots.get(past);
        return after(
                mesh.edgeCount() + bubbleCount + slot.place(),
                familyOfPart[part(mesh, cell, slot.part().facet())]);
    }

    /** A cell's k-th scalar function. */
    int scalar(int cell, int k) {
        int corners = mesh.cellType(cell).nodeCount();
        int past = order == 1 ? -1 : k - corners - bubbleCount(cell);
        if (past >= 0) {
            return after(mesh.nodeCount() + bubbleCount, cubics.of(cell, past));
        }
        return k < corners ? mesh.cellNode(cell, k) : after(mesh.nodeCount(), bubble(cell, k - corners));
    }

    private int bubble(int cell, int k) {
        CellType type = mesh.cellType(cell);
        return bubbleOfPart[
                k < type.edgeCount()
                        ? mesh.cellEdge(cell, k)
                        : part(mesh, cell, QuadraticShapes.of(type).facet(k))];
    }

    private static int after(int first, int number) {
        return number < 0 ? -1 : first + number;
    }

    /** The scalar function whose gradient a vector function is, or -1. */
    int potentialOf(int vector) {
        int bubble = vector - mesh.edgeCount();
        if (vector >= firstCubic) {
            return mesh.nodeCount() + bubbleCount + vector - firstCubic;
        }
        return bubble >= 0 && bubble < bubbleCount ? mesh.nodeCount() + bubble : -1;
    }

    /** The gradient of a part's cubic potential, or -1. */
    int cubicOn(int part) {
        return after(firstCubic, cubics.ofPart(part));
    }

    /** The gradient of an edge's bubble, or -1. */
    int gradientOnEdge(int edge) {
        return bubbleCount == 0 ? -1 : after(mesh.edgeCount(), bubbleOfPart[edge]);
    }

    /** The vector functions of degree 2 that belong to a face of a solid, but not to its edges. */
    int[] onFace(int facet) {
        int part = mesh.edgeCount() + facet;
        if (order == 1 || familyOfPart[part] < 0) {
            return new int[0];
        }
        int first = mesh.edgeCount() + bubbleCount + familyOfPart[part];
        return IntStream.concat(
                        IntStream.of(after(mesh.edgeCount(), bubbleOfPart[part]))
                                .filter(gradient -> gradient >= 0),
                        IntStream.range(
                                first,
                                first
                                        + QuadraticElement.onFace(mesh.facetNodes(facet).length)
                                                .count()))
                .toArray();
    }

    /** The vector functions that have a tangential part on a group. */
    BitSet on(MeshGroup group) {
        BitSet found = mesh.edgesOf(group);
        if (count() == mesh.edgeCount()) {
            return found;
        }
        Arrays.stream(found.stream().toArray())
                .flatMap(edge -> IntStream.of(gradientOnEdge(edge), cubicOn(edge)))
                .filter(gradient -> gradient >= 0)
                .forEach(found::set);
        for (int member : group.members()) {
            if (group.dimension() == mesh.dimension()) {
                IntStream.range(0, count(member))
                        .map(k -> vector(member, k))
                        .filter(function -> function >= 0)
                        .forEach(found::set);
            } else if (group.dimension() == 2) {
                IntStream.concat(Arrays.stream(onFace(member)), IntStream.of(cubicOn(mesh.edgeCount() + member)))
                        .filter(function -> function >= 0)
                        .forEach(found::set);
            }
        }
        return found;
    }

    /** The rule and the tables for a cell. The coarse rule is exact for the linear functions of a straight simplex. */
    ReferenceCell reference(int cell) {
        CellType type = mesh.cellType(cell);
        return ReferenceCell.of(
                type, order == 2 || mesh.isCurved(cell) || (!type.isSimplex() && bubbleCount(cell) > 0));
    }

    /** The cell's corners of one of its parts, in the order on which all cells at that part agree. */
    int[] frame(int cell, QuadraticElement.Part part) {
        int[] corners = part.corners();
        if (part.facet() < 0) {
            return corners;
        }
        int[] nodes = Tabulate.ints(corners.length, k -> mesh.cellNode(cell, corners[k]));
        int[] borrowed = borrowedFrames.get(mesh.cellFacet(cell, part.facet()));
        int[] places = borrowed == null
                ? fromLowestCorner(nodes)
                : Arrays.stream(borrowed)
                        .map(node -> Indices.where(nodes.length, k -> nodes[k] == node)[0])
                        .toArray();
        Arrays.setAll(places, k -> corners[places[k]]);
        return places;
    }

    /** The way round a face that starts at its lowest node, and goes on to the lower of that one's neighbours. */
    private static int[] fromLowestCorner(int[] nodes) {
        int size = nodes.length;
        int first = 0;
        for (int k = 1; k < size; k++) {
            first = nodes[k] < nodes[first] ? k : first;
        }
        int step = nodes[(first + 1) % size] < nodes[(first + size - 1) % size] ? 1 : size - 1;
        int[] places = new int[size];
        for (int k = 0; k < size; k++) {
            places[k] = (first + k * step) % size;
        }
        return places;
    }
}
