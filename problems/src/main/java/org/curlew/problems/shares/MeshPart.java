package org.curlew.problems.shares;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** A rank's cells of a mesh, refined here alone. Its nodes have the order, and know the numbers, that refining the whole would give. */
public final class MeshPart {
    // With fewer, the whole mesh is refined first, so that the parts come out even.
    private static final int LEAST_CELLS = 200;
    // Above the children of a cell, and its facets.
    private static final int SPREAD = 16;
    // Above the unknowns of one face or cell.
    private static final int SLOTS = 32;

    private final Communicator communicator;
    private final int regionCount;
    private final BitSet wallCells = new BitSet();
    private Mesh mesh;
    private int[] baseCells;
    private long[] nodeIds;
    private long nodeCount;
    // These ascend as the whole mesh's cells do.
    private long[] cellKeys;
    private long cellBound;

    /** Cuts a mesh that all ranks have, and refines this one's part. */
    public MeshPart(Communicator communicator, Mesh base, List<MeshGroup> walls, int refinements) {
        this.communicator = communicator;
        regionCount = base.regions().size();
        walls.stream()
                .filter(wall -> wall.dimension() == base.dimension())
                .forEach(wall -> Arrays.stream(wall.members()).forEach(wallCells::set));
        mesh = withWallsAsGroups(base, walls);
        baseCells = Indices.identity(base.cellCount());
        int left = refinements;
        for (; left > 0 && mesh.cellCount() < LEAST_CELLS * communicator.count(); left--) {
            descendTo(mesh.refined());
        }
        if (mesh.cellCount() < communicator.count()) {
            throw new InputException("the mesh has only " + mesh.cellCount() + " cells for " + communicator.count()
                    + " ranks; take fewer ranks, or add --refine 1");
        }
        int[] cells = Submesh.share(mesh, communicator.rank(), communicator.count());
        var part = Submesh.of(withWallsAsGroups(mesh, walls()), cells);
        nodeCount = mesh.nodeCount();
        cellBound = mesh.cellCount();
        nodeIds = Arrays.stream(part.nodes()).asLongStream().toArray();
        cellKeys = Arrays.stream(cells).asLongStream().toArray();
        int[] bases = baseCells;
        baseCells = Indices.pick(bases, cells);
        mesh = part.mesh();
        for (; left > 0; left--) {
            refine();
        }
    }

    /** A part may touch a wall along an edge alone, so the walls are kept as edges too. */
    private static Mesh withWallsAsGroups(Mesh base, List<MeshGroup> walls) {
        int dimension = base.dimension();
        var facets = new BitSet();
        var edges = new BitSet();
        for (MeshGroup wall : walls) {
            edges.or(base.edgesOf(wall));
            for (int member : wall.members()) {
                if (wall.dimension() == dimension) {
                    base.cellFacets(member).forEach(facets::set);
                } else if (wall.dimension() == dimension - 1) {
                    facets.set(member);
                }
            }
        }
        List<MeshGroup> groups = new ArrayList<>(base.regions());
        groups.add(new MeshGroup(dimension - 1, 0, "walls", facets.stream().toArray()));
        groups.add(new MeshGroup(1, 0, "walls", edges.stream().toArray()));
        return base.withGroups(groups);
    }

    public Mesh mesh() {
        return mesh;
    }

    public List<MeshGroup> walls() {
        List<MeshGroup> walls =
                new ArrayList<>(mesh.groups().subList(regionCount, mesh.groups().size()));
        walls.add(new MeshGroup(
                mesh.dimension(), 0, "walls", Indices.where(baseCells.length, cell -> wallCells.get(baseCells[cell]))));
        return walls;
    }

    /** The cell of the mesh that was given in which a cell lies. */
    public int baseCell(int cell) {
        return baseCells[cell];
    }

    long[] nodeIds() {
        return nodeIds;
    }

    long nodeCount() {
        return nodeCount;
    }

    /** The numbers that a space's unknowns have on the whole mesh: the edges', and at order 2 the gradients and then the others, each by edges, faces and cells. */
    Numbering numbered(EdgeSpace space) {
        int edges = space.lowest().size();
        Numbering all = numbered(Tabulate.ints(edges, space::edge));
        if (space.order() == 1) {
            return all;
        }
        Numbering ofEdges = numbered(Indices.identity(mesh.edgeCount()));
        CsrMatrix gradient = space.gradient();
        int[] parts = space.parts();
        int firstCell = mesh.edgeCount() + mesh.facetCount();
        IntUnaryOperator section = i ->
                (gradient.rowLength(i) > 0 ? 0 : 3) + (parts[i] < mesh.edgeCount() ? 0 : parts[i] < firstCell ? 1 : 2);
        for (int kind = 0; kind < 6; kind++) {
            int wanted = kind;
            int[] unknowns = IntStream.range(edges, parts.length)
                    .filter(i -> section.applyAsInt(i) == wanted)
                    .toArray();
            long[][] keys = new long[3][unknowns.length];
            for (int k = 0, slot = 0; k < unknowns.length; k++) {
                int part = parts[unknowns[k]];
                slot = k > 0 && part == parts[unknowns[k - 1]] ? slot + 1 : 0;
                long[] own = kind % 3 == 1
                        ? keysOfFace(part - mesh.edgeCount(), ofEdges)
                        : new long[] {kind % 3 == 0 ? ofEdges.numbers()[part] : cellKeys[part - firstCell], 0, 0};
                keys[0][k] = own[0];
                keys[1][k] = SLOTS * own[1] + slot;
                keys[2][k] = SLOTS * own[2] + slot;
            }
            all = all.then(
                    Numbering.of(communicator, keys[0], keys[1], keys[2], kind % 3 == 2 ? cellBound : ofEdges.total()));
        }
        return all;
    }

    /** The numbers of some edges among those that any rank names. */
    private Numbering numbered(int[] edges) {
        long[] heads = Arrays.stream(edges)
                .mapToLong(edge -> nodeIds[mesh.edgeHead(edge)])
                .toArray();
        return Numbering.of(
                communicator,
                Arrays.stream(edges)
                        .mapToLong(edge -> nodeIds[mesh.edgeTail(edge)])
                        .toArray(),
                heads,
                heads,
                nodeCount);
    }

    private int[] descendTo(Mesh fine) {
        int[] parents = Tabulate.ints(fine.cellCount(), fine.refinement().orElseThrow()::parentCell);
        int[] bases = baseCells;
        baseCells = Indices.pick(bases, parents);
        mesh = fine;
        return parents;
    }

    /** The new nodes follow the old: midpoints by their edges, then the centres of faces, then those of cells. */
    private void refine() {
        Numbering edges = numbered(Indices.identity(mesh.edgeCount()));
        long[] centred = Arrays.stream(Indices.where(
                        mesh.cellCount(),
                        cell -> mesh.cellType(cell) == CellType.HEXAHEDRON
                                || mesh.cellType(cell) == CellType.QUADRILATERAL))
                .mapToLong(cell -> cellKeys[cell])
                .toArray();
        LongStream ids = Arrays.stream(nodeIds);
        for (Numbering added : List.of(
                edges, quadrilateralFaces(edges), Numbering.of(communicator, centred, centred, centred, cellBound))) {
            long first = nodeCount;
            ids = LongStream.concat(ids, Arrays.stream(added.numbers()).map(number -> first + number));
            nodeCount += added.total();
        }
        long[] unsorted = ids.toArray();
        nodeIds = Arrays.stream(unsorted).sorted().toArray();
        Mesh fine = mesh.refined();
        int[] parents = descendTo(
                Arrays.equals(nodeIds, unsorted)
                        ? fine
                        : fine.renumbered(Arrays.stream(nodeIds)
                                .mapToInt(IdTable.of(unsorted)::indexOf)
                                .toArray()));
        long[] keys = new long[parents.length];
        long[] coarser = cellKeys;
        Arrays.setAll(
                keys,
                cell -> cell > 0 && parents[cell - 1] == parents[cell]
                        ? keys[cell - 1] + 1
                        : SPREAD * coarser[parents[cell]]);
        cellKeys = keys;
        cellBound *= SPREAD;
    }

    private Numbering quadrilateralFaces(Numbering edges) {
        List<long[]> keys = Arrays.stream(Indices.where(
                        mesh.dimension() == 2 ? 0 : mesh.facetCount(), face -> mesh.facetNodes(face).length == 4))
                .mapToObj(face -> keysOfFace(face, edges))
                .toList();
        IntFunction<long[]> all = k -> keys.stream().mapToLong(own -> own[k]).toArray();
        return Numbering.of(communicator, all.apply(0), all.apply(1), all.apply(2), edges.total());
    }

    /** A mesh numbers its faces by their lowest edges, and then as its cells first meet them. */
    private long[] keysOfFace(int face, Numbering edges) {
        int[] corners = mesh.facetNodes(face);
        long[] sides = IntStream.range(0, corners.length)
                .mapToLong(m -> edges.numbers()[mesh.edgeBetween(corners[m], corners[(m + 1) % corners.length])])
                .sorted()
                .toArray();
        int cell = mesh.facetCell(face, 0);
        return new long[] {
            sides[0],
            sides[sides.length - 1],
            SPREAD * cellKeys[cell]
                    + IntStream.range(0, SPREAD)
                            .filter(m -> mesh.cellFacet(cell, m) == face)
                            .findFirst()
                            .orElseThrow()
        };
    }
}
