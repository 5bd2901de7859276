package org.curlew.problems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.Seam;
import org.curlew.mesh.io.Crack;
import org.curlew.mesh.io.MeshFile;
import org.curlew.problems.BoundarySummary.Kind;

/** Holds a mesh file's boundary against the settings. A crack or a periodic side becomes a wall only on the user's word. */
final class FileBoundary {
    private final MeshFile file;
    private final Mesh mesh;
    private final Boundaries said;
    private final boolean wallsAreGiven;
    private final int[] boundary;
    private final List<MeshGroup> namedWalls;
    private final List<MeshGroup> sides;
    private final BitSet grouped = new BitSet();
    private final Kind[] kinds;

    FileBoundary(MeshFile file, MeshSettings settings, List<MeshGroup> walls) {
        this.file = file;
        mesh = file.mesh();
        said = new Boundaries(settings);
        wallsAreGiven = settings.has(MeshOption.DIRICHLET);
        boundary = mesh.boundary().members();
        namedWalls = walls.stream().filter(mesh.groups()::contains).toList();
        sides = mesh.groups().stream()
                .filter(group -> group.dimension() == mesh.dimension() - 1)
                .toList();
        sides.forEach(side -> Arrays.stream(side.members()).forEach(grouped::set));
        kinds = new Kind[boundary.length];
        Arrays.setAll(kinds, k -> isIn(walls, boundary[k]) ? Kind.WALL : Kind.NATURAL);
        for (Seam seam : said.joinSeams() ? mesh.seams() : List.<Seam>of()) {
            Kind kind = said.signChanges(mesh).contains(seam) ? Kind.ANTIPERIODIC : Kind.PERIODIC;
            facetsOf(seam).forEach(facet -> kinds[Arrays.binarySearch(boundary, facet)] = kind);
        }
    }

    /** Refuses what the user has left open, or has said to no effect. */
    void check(String name) {
        if (!wallsAreGiven && !said.joinSeams() && !mesh.seams().isEmpty()) {
            throw new InputException(
                    name + " has periodic sides ("
                            + mesh.seams().stream().map(Seam::toString).collect(Collectors.joining("; "))
                            + "); join them with --periodic or --antiperiodic, or say where the walls are, as with --dirichlet all");
        }
        if (!wallsAreGiven && file.links() == MeshFile.Links.UNREADABLE) {
            throw new InputException(name + " has a damaged $Periodic section; save the mesh again, or to do without"
                    + " its periodic sides say where the walls are, as with --dirichlet all");
        }
        for (Crack crack : file.cracks()) {
            if (!said.settings().has(MeshOption.CRACKS)
                    && !crack.facets().stream().allMatch(this::isAccountedFor)) {
                throw new InputException(
                        name + ": " + crack.refusal("name its sides as walls with --dirichlet, or give --cracks"));
            }
        }
        for (MeshGroup wall : namedWalls) {
            if (file.unembedded().contains(wall)) {
                throw new InputException(
                        name + ": some elements of the wall '" + wall.name() + "' lie in the mesh, but are not"
                                + " sides of its cells; embed them, or use BooleanFragments in Gmsh, and mesh again");
            }
            if (sides.contains(wall)
                    && wall.size() > 0
                    && Arrays.stream(wall.members()).allMatch(this::isJoined)) {
                throw new InputException(
                        "--dirichlet " + wall.name() + " has no effect, since all of that group is joined"
                                + " as periodic sides; leave it out, or give --dirichlet none");
            }
        }
    }

    /** What became of each periodic side and each crack. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!mesh.seams().isEmpty()) {
            notes.add(IntStream.range(0, mesh.seams().size())
                    .mapToObj(k -> "side " + (k + 1) + ", " + mesh.seams().get(k) + ", is "
                            + fate(mesh.seams().get(k)))
                    .collect(Collectors.joining("; ")));
        }
        if (mayLackLinks()) {
            notes.add(
                    "format 2.2 drops the periodic links of sides that are in no physical group, and this mesh has such"
                            + " sides, which are not joined; if they should be, put them in a group or save in format 4.1");
        }
        file.cracks()
                .forEach(crack -> notes.add("the crack " + crack.place() + " is "
                        + words(crack.facets().stream().flatMapToInt(Arrays::stream))));
        return notes;
    }

    BoundarySummary summary() {
        var cracked = new BitSet();
        file.cracks()
                .forEach(crack ->
                        crack.facets().stream().flatMapToInt(Arrays::stream).forEach(cracked::set));
        List<BoundarySummary.Part> parts = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            var facets = new BitSet();
            IntStream.range(0, kinds.length).filter(k -> kinds[k] == kind).forEach(k -> facets.set(boundary[k]));
            if (!facets.isEmpty()) {
                parts.add(new BoundarySummary.Part(
                        kind,
                        facets.cardinality(),
                        sides.stream()
                                .filter(side -> Arrays.stream(side.members()).anyMatch(facets::get))
                                .toList(),
                        (int) facets.stream()
                                .filter(facet -> !grouped.get(facet))
                                .count(),
                        (int) facets.stream().filter(cracked::get).count()));
            }
        }
        return new BoundarySummary(mesh.dimension() == 2 ? "edges" : "faces", parts, mayLackLinks());
    }

    private boolean mayLackLinks() {
        if (!said.joinSeams() || file.links() != MeshFile.Links.OF_GROUPS_ONLY) {
            return false;
        }
        return Arrays.stream(boundary).anyMatch(facet -> !grouped.get(facet) && !isJoined(facet));
    }

    /** Both sides of a crack are joined, or both are walls and the user has named one. */
    private boolean isAccountedFor(int[] pair) {
        return Arrays.stream(pair).allMatch(this::isJoined)
                || (Arrays.stream(pair).allMatch(facet -> kindOf(facet) == Kind.WALL)
                        && Arrays.stream(pair).anyMatch(facet -> isIn(namedWalls, facet)));
    }

    private String fate(Seam seam) {
        return said.joinSeams()
                ? said.signChanges(mesh).contains(seam) ? "anti-periodic" : "periodic"
                : "not joined, but " + words(facetsOf(seam));
    }

    private String words(IntStream facets) {
        return facets.mapToObj(this::kindOf)
                .distinct()
                .sorted()
                .map(kind -> kind == Kind.WALL ? "a wall" : kind.word())
                .collect(Collectors.joining(", and in part "));
    }

    private IntStream facetsOf(Seam seam) {
        return Arrays.stream(boundary).flatMap(facet -> {
            int image = seam.facetImage(mesh, facet);
            return image < 0 ? IntStream.empty() : IntStream.of(facet, image);
        });
    }

    private Kind kindOf(int facet) {
        return kinds[Arrays.binarySearch(boundary, facet)];
    }

    private boolean isJoined(int facet) {
        return mesh.facetCell(facet, 1) < 0 && (kindOf(facet) == Kind.PERIODIC || kindOf(facet) == Kind.ANTIPERIODIC);
    }

    private boolean isIn(List<MeshGroup> groups, int facet) {
        return groups.stream()
                .anyMatch(group -> group.dimension() == mesh.dimension()
                        ? group.contains(mesh.facetCell(facet, 0))
                        : group.dimension() == mesh.dimension() - 1 && group.contains(facet));
    }
}
