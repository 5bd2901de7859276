package org.curlew.mesh.io;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.io.files.TextScanner;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.Seam;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * A file's $Periodic section. Gmsh links each point, curve and surface to one master, so a corner of two periodic sides is listed
 * for only one of them. Hence all links together say which nodes are the same, and each motion then picks its own among those.
 */
final class PeriodicLinks {
    private static final int AFFINE_ENTRIES = 16;
    /** As a share of the mesh's width; files may have only six digits. */
    private static final double NEAR = 1e-5;

    private final List<Link> links = new ArrayList<>();
    private MeshFile.Links known = MeshFile.Links.ALL;

    /** The motion takes a master to its copy, and is empty if the file has none. The tags are a copy, its master, and so on. */
    private record Link(int dimension, double[] motion, long[] tags) {}

    void read(GmshValues ofFile) {
        // Before format 4.1 this section is text even in a binary file.
        boolean modern = ofFile.isVersion4() && !ofFile.isVersion40();
        GmshValues values = modern ? ofFile : ofFile.asText();
        TextScanner scanner = values.scanner();
        for (long left = values.nextSize(); left > 0; left--) {
            int[] entities = {values.nextInt(), values.nextInt(), values.nextInt()};
            boolean affine = !modern
                    && scanner.hasNext()
                    && scanner.peek() == 'A'
                    && scanner.nextWord().equals("Affine");
            long entries = modern ? values.nextSize() : affine ? AFFINE_ENTRIES : 0;
            if (entries != 0 && entries != AFFINE_ENTRIES) {
                throw values.error("a periodic link's matrix has " + entries + " entries, and not 16");
            }
            double[] motion = Tabulate.doubles((int) entries, k -> values.nextCoordinate());
            var tags = new LongArrayList();
            for (long pairs = values.nextSize(); pairs > 0; pairs--) {
                tags.add(values.nextSize(), values.nextSize());
            }
            links.add(new Link(entities[0], motion, tags.toArray()));
        }
    }

    boolean isEmpty() {
        return links.isEmpty();
    }

    void discard() {
        links.clear();
        known = MeshFile.Links.UNREADABLE;
    }

    void expectOnlyGroups() {
        known = MeshFile.Links.OF_GROUPS_ONLY;
    }

    MeshFile.Links known() {
        return known;
    }

    /** A seam for each motion that joins some facets. The points are the nodes' places in space. */
    List<Seam> seams(Mesh mesh, double[] points, LongToIntFunction nodeOfTag) {
        if (links.isEmpty()) {
            return List.of();
        }
        var same = new DisjointSets(mesh.nodeCount());
        links.forEach(link -> pairs(link, nodeOfTag).forEach(pair -> same.join(pair[0], pair[1])));
        double near = NEAR * width(points);
        var listed = new BitSet();
        links.forEach(link ->
                pairs(link, nodeOfTag).forEach(pair -> Arrays.stream(pair).forEach(listed::set)));
        links.stream()
                .filter(link ->
                        link.dimension == mesh.dimension() - 1 && link.tags.length == 0 && link.motion.length > 0)
                .forEach(link ->
                        UnlistedPairs.join(mesh, points, node -> moved(link.motion, points, node), near, listed, same));
        Groups classes = Groups.byLabel(Tabulate.ints(mesh.nodeCount(), same::highest), mesh.nodeCount());
        int[] boundary = mesh.boundary().members();
        var joined = new BitSet();
        List<Seam> seams = new ArrayList<>();
        for (Link link : links.stream()
                .sorted(Comparator.comparingInt(link -> -link.dimension))
                .toList()) {
            List<int[]> pairs = pairs(link, nodeOfTag);
            if (pairs.isEmpty()
                    || seams.stream()
                            .anyMatch(seam -> pairs.stream()
                                    .allMatch(pair ->
                                            seam.image(pair[1]) == pair[0] || seam.image(pair[0]) == pair[1]))) {
                continue;
            }
            double[] motion = link.motion.length > 0 ? link.motion : shift(points, pairs.get(0));
            int[] images = Tabulate.ints(
                    mesh.nodeCount(),
                    node -> Arrays.stream(classes.membersOf(same.highest(node)))
                            .filter(other -> UnlistedPairs.gap(moved(motion, points, node), points, other) <= near)
                            .findFirst()
                            .orElse(-1));
            boolean rigid = pairs.stream().allMatch(pair -> images[pair[1]] == pair[0]);
            var seam = rigid
                    ? new Seam(describe(motion), images)
                    : new Seam("matched node by node", listed(link, nodeOfTag, images.length));
            int known = joined.cardinality();
            Arrays.stream(boundary)
                    .filter(facet -> seam.facetImage(mesh, facet) >= 0)
                    .forEach(facet -> {
                        joined.set(facet);
                        joined.set(seam.facetImage(mesh, facet));
                    });
            if (joined.cardinality() > known) {
                seams.add(seam);
            }
        }
        return seams;
    }

    /** With no motion to go by, the pairs of a link, and of the links of lower dimension that may be its rim. */
    private int[] listed(Link own, LongToIntFunction nodeOfTag, int nodeCount) {
        int[] images = Indices.filled(nodeCount, -1);
        Stream.concat(links.stream().filter(link -> link.dimension < own.dimension), Stream.of(own))
                .forEach(link -> pairs(link, nodeOfTag).forEach(pair -> images[pair[1]] = pair[0]));
        return images;
    }

    private static List<int[]> pairs(Link link, LongToIntFunction nodeOfTag) {
        return IntStream.range(0, link.tags.length / 2)
                .mapToObj(k ->
                        new int[] {nodeOfTag.applyAsInt(link.tags[2 * k]), nodeOfTag.applyAsInt(link.tags[2 * k + 1])})
                .filter(pair -> pair[0] >= 0 && pair[1] >= 0)
                .toList();
    }

    private static double[] shift(double[] points, int[] pair) {
        double[] motion = new double[AFFINE_ENTRIES];
        for (int axis = 0; axis < 3; axis++) {
            motion[5 * axis] = 1;
            motion[4 * axis + 3] = points[3 * pair[0] + axis] - points[3 * pair[1] + axis];
        }
        return motion;
    }

    private static double[] moved(double[] motion, double[] points, int node) {
        double[] moved = {motion[3], motion[7], motion[11]};
        for (int k = 0; k < 9; k++) {
            moved[k / 3] += motion[4 * (k / 3) + k % 3] * points[3 * node + k % 3];
        }
        return moved;
    }

    private static double width(double[] points) {
        return IntStream.range(0, points.length)
                .mapToDouble(k -> Math.abs(points[k] - points[k % 3]))
                .max()
                .orElse(0);
    }

    private static String describe(double[] motion) {
        double degrees =
                Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, (motion[0] + motion[5] + motion[10] - 1) / 2))));
        return degrees > 0.01
                ? String.format(Locale.ROOT, "turned by %.1f degrees", degrees)
                : String.format(Locale.ROOT, "shifted by (%.3g, %.3g, %.3g)", motion[3], motion[7], motion[11]);
    }
}
