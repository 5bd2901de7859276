package org.curlew.mesh.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.curlew.io.InputException;
import org.curlew.mesh.BadCellException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.QuadraticShapes;
import org.curlew.mesh.Seam;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** Makes a mesh of what a Gmsh file holds. */
final class MeshBuilder {
    private static final String SAVING_HINT =
            "; mesh with gmsh -2 or -3, and note that once there are physical groups, Gmsh saves only their elements";

    private final String file;
    private final GmshContents contents;
    private final int dimension;
    private final ElementTable cells;
    private final int[] elementOfCell;
    private final int[] cellOfElement;
    private final int[] rankOfNode;
    private final int[] nodeOfRank;
    /** The centres of each group's elements that are no sides of any cell. */
    private final Map<MeshGroup, List<double[]>> strays = new LinkedHashMap<>();

    MeshBuilder(String file, GmshContents contents) {
        this.file = file;
        this.contents = contents;
        dimension = contents.elements.get(3).count() > 0 ? 3 : 2;
        cells = contents.elements.get(dimension);
        if (cells.count() == 0) {
            throw new InputException(file + " has no triangles, quadrilaterals or volume cells" + SAVING_HINT);
        }
        contents.partitions.requireWhole(file, dimension, contents.notes::add);
        int[] first = cells.firstCopies();
        elementOfCell = Indices.where(first.length, element -> first[element] == element);
        cellOfElement = Indices.positions(elementOfCell, first.length);
        boolean[] used = new boolean[contents.nodes.count()];
        for (int element = 0; element < first.length; element++) {
            cellOfElement[element] = cellOfElement[first[element]];
            for (int k = 0; k < cells.stride() && cells.corner(element, k) >= 0; k++) {
                used[cells.corner(element, k)] = true;
            }
        }
        rankOfNode = Indices.where(used.length, rank -> used[rank]);
        nodeOfRank = Indices.positions(rankOfNode, used.length);
    }

    MeshFile build() {
        double[] points = contents.nodes.points(rankOfNode);
        Frame frame = dimension == 3
                ? Frame.IDENTITY
                : Frame.through(points)
                        .orElseThrow(() -> new InputException(file
                                + " has no volume cells, and its surface does not lie in one plane" + SAVING_HINT));
        Mesh mesh = mesh(dimension == 3 ? points : flattened(points, frame));
        Mesh grouped = mesh.withGroups(groups(mesh));
        List<Seam> seams = contents.links.seams(grouped, points, this::nodeOfTag);
        if (seams.isEmpty() && !contents.links.isEmpty()) {
            contents.notes.add("the $Periodic section pairs no sides of the boundary, and is ignored");
        }
        var contacts = new Contacts(grouped);
        var places = new Places(grouped, frame);
        if (!contacts.overlaps().isEmpty()) {
            throw new InputException(file + ": " + places.ofOverlaps(contacts.overlaps())
                    + "; cut them against each other with BooleanFragments in Gmsh, and mesh again");
        }
        strays.values()
                .removeIf(centres -> centres.stream().noneMatch(point -> contacts.isInMesh(inFrame(point, frame))));
        return new MeshFile(
                curved(grouped.withSeams(seams), frame),
                frame,
                List.copyOf(contents.notes),
                places.ofCracks(contacts.cracks()),
                List.copyOf(strays.keySet()),
                contents.links.known());
    }

    /** The mesh through the further nodes of its cells, if they have any. */
    private Mesh curved(Mesh straight, Frame frame) {
        IntSummaryStatistics degrees = Arrays.stream(elementOfCell)
                .map(element -> cells.highOrder(element)
                        .map(cell -> cell.kind().degree())
                        .orElse(1))
                .summaryStatistics();
        if (degrees.getMax() == 1) {
            return straight;
        }
        var folded = new TreeSet<Long>();
        Mesh curved = straight.curved(
                (cell, bubble) -> cells.highOrder(elementOfCell[cell])
                        .map(element -> element.kind()
                                .centre(
                                        QuadraticShapes.of(straight.cellType(cell))
                                                .corners(bubble),
                                        contents.nodes.points(element.nodes())))
                        .map(centre -> inFrame(centre, frame))
                        .orElse(null),
                cell -> folded.add(cells.number(elementOfCell[cell])));
        if (degrees.getMax() > 2 && curved.isCurved()) {
            contents.notes.add("cells of order " + degrees.getMax()
                    + " are taken as of order 2, through the middles of their edges");
        }
        if (!folded.isEmpty()) {
            contents.notes.add(
                    folded.size() + " curved cells fold over themselves (the first is element " + folded.first()
                            + "), so they are taken as straight, and so is any region too thin for that; mesh again with gmsh -optimize_ho, or more finely");
        }
        return curved;
    }

    private int nodeOfTag(long tag) {
        int rank = contents.nodes.rank(tag);
        return rank < 0 ? -1 : nodeOfRank[rank];
    }

    private double[] centre(ElementTable table, int element) {
        double[] corners = contents.nodes.points(table.corners(element));
        double[] centre = new double[3];
        for (int k = 0; k < corners.length; k++) {
            centre[k % 3] += 3 * corners[k] / corners.length;
        }
        return centre;
    }

    private double[] inFrame(double[] point, Frame frame) {
        return Arrays.copyOf(Arrays.copyOf(frame.vectorFromSpace(point), dimension), 3);
    }

    private static double[] flattened(double[] points, Frame frame) {
        double[] plane = new double[points.length / 3 * 2];
        for (int node = 0; node < points.length / 3; node++) {
            double[] point = Triples.at(points, node);
            System.arraycopy(frame.vectorFromSpace(point), 0, plane, 2 * node, 2);
        }
        return plane;
    }

    private Mesh mesh(double[] coordinates) {
        CellType type = Arrays.stream(CellType.values())
                .filter(widest -> widest.dimension() == dimension && widest.nodeCount() == cells.stride())
                .findFirst()
                .orElseThrow();
        int[] corners = new int[type.nodeCount() * elementOfCell.length];
        int at = 0;
        for (int element : elementOfCell) {
            for (int k = 0; k < type.nodeCount(); k++) {
                int rank = cells.corner(element, k);
                corners[at++] = rank < 0 ? -1 : nodeOfRank[rank];
            }
        }
        try {
            return Mesh.of(type, coordinates, corners);
        } catch (BadCellException e) {
            throw new InputException(file + ": element " + cells.number(elementOfCell[e.cell()]) + " " + e.fault(), e);
        }
    }

    /** The regions first, then the groups of each lower dimension. With no physical group, the elementary entities serve. */
    private List<MeshGroup> groups(Mesh mesh) {
        List<MeshGroup> groups = new ArrayList<>();
        boolean ungrouped = contents.elements.stream().noneMatch(ElementTable::hasGroups);
        if (ungrouped && !contents.names.isEmpty()) {
            contents.notes.add(
                    "the file names physical groups, but no element is in one: in format 2.2, -save_all erases them; save without it, or in format 4.1");
        }
        boolean byEntity = ungrouped && contents.names.isEmpty();
        for (int d = dimension; d >= 0; d--) {
            int own = d;
            ElementTable table = contents.elements.get(d);
            IntUnaryOperator member = d == dimension
                    ? e -> cellOfElement[e]
                    : e -> mesh.find(
                            own,
                            Arrays.stream(table.corners(e))
                                    .map(rank -> nodeOfRank[rank])
                                    .toArray());
            table.members(byEntity && d >= dimension - 1).forEach((tag, elements) -> {
                int[] members = Tabulate.ints(elements.length, k -> member.applyAsInt(elements[k]));
                int[] lost = Indices.where(members.length, k -> members[k] < 0);
                String name = contents.names.getOrDefault(new Tagged(own, tag), "");
                int[] found = lost.length == 0
                        ? members
                        : Arrays.stream(members).filter(k -> k >= 0).toArray();
                var group = new MeshGroup(own, tag, name, found);
                if (lost.length > 0 && own > 0) {
                    strays.put(
                            group,
                            Arrays.stream(lost)
                                    .mapToObj(k -> centre(table, elements[k]))
                                    .toList());
                    if (!byEntity) {
                        contents.notes.add(lost.length + " of the " + members.length + " elements of group '"
                                + group.name() + "' are not sides of any cell, and are left out; embed them in Gmsh");
                    }
                }
                groups.add(group);
            });
        }
        return groups;
    }
}
