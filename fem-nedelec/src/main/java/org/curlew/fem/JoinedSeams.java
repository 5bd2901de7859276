package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.Seam;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;

/** What a mesh's periodic sides tie together. */
final class JoinedSeams {
    private static final double ALIKE = 1e-2;
    static final JoinedSeams NONE = new JoinedSeams();

    final List<Unknowns.Tie> edges = new ArrayList<>();
    final List<Unknowns.Tie> nodes = new ArrayList<>();
    final BitSet facets = new BitSet();
    /** The facets across which the field changes its sign. */
    final BitSet antiperiodicFacets = new BitSet();

    final List<Match> matches = new ArrayList<>();

    /** A facet's corners and their images. The sign is -1 if the side is anti-periodic. */
    record Match(int[] corners, int[] images, int sign) {
        /** Whether a constant field has the same components on both facets, but for the sign. */
        boolean repeats(Mesh mesh, double[] field) {
            double[] jump = components(mesh, corners, field);
            Vectors.addScaled(-sign, components(mesh, images, field), jump);
            return Vectors.norm(jump) <= ALIKE * Vectors.norm(field);
        }

        private static double[] components(Mesh mesh, int[] facet, double[] field) {
            double[] first = Triples.span(mesh, facet[0], facet[1]);
            double[] second = Triples.span(mesh, facet[0], facet[2]);
            return Stream.of(first, second, Triples.cross(first, second))
                    .mapToDouble(axis -> Triples.dot(field, axis) / Vectors.norm(axis))
                    .toArray();
        }
    }

    private JoinedSeams() {}

    JoinedSeams(Mesh mesh, Predicate<Seam> antiperiodic) {
        for (Seam seam : mesh.seams()) {
            boolean opposite = antiperiodic.test(seam);
            for (int facet : mesh.boundary().members()) {
                int image = seam.facetImage(mesh, facet);
                if (image >= 0) {
                    IntStream.of(facet, image).forEach(facets::set);
                    IntStream.of(facet, image).filter(any -> opposite).forEach(antiperiodicFacets::set);
                    join(mesh, mesh.facetNodes(facet), seam, opposite);
                }
            }
        }
    }

    /** The ties between the vector functions beyond those of the edges. A face that meets a pyramid across a seam loses its own. */
    List<Unknowns.Tie> ofHigherOrder(EdgeFunctions functions) {
        Mesh mesh = functions.mesh;
        List<Unknowns.Tie> ties = new ArrayList<>();
        for (Match match : functions.potentialCount() == 0 ? List.<Match>of() : matches) {
            int count = match.corners.length;
            for (int k = 0; k < count; k++) {
                int next = (k + 1) % count;
                int edge = mesh.edgeBetween(match.corners[k], match.corners[next]);
                int image = mesh.edgeBetween(match.images[k], match.images[next]);
                boolean turned = match.corners[k] < match.corners[next] != match.images[k] < match.images[next];
                tie(functions.gradientOnEdge(edge), functions.gradientOnEdge(image), match.sign < 0, ties);
                tie(functions.cubicOn(edge), functions.cubicOn(image), match.sign < 0 != turned, ties);
            }
            if (count > 2) {
                int facet = mesh.findFacet(match.corners);
                int image = mesh.findFacet(match.images);
                int[] own = functions.onFace(facet);
                int[] images = functions.onFace(image);
                for (int k = 0; k < Math.max(own.length, images.length); k++) {
                    tie(k < own.length ? own[k] : -1, k < images.length ? images[k] : -1, match.sign < 0, ties);
                }
                tie(
                        functions.cubicOn(mesh.edgeCount() + facet),
                        functions.cubicOn(mesh.edgeCount() + image),
                        match.sign < 0,
                        ties);
            }
        }
        return ties;
    }

    /** A function without an image is made its own negative, and so zero. */
    private static void tie(int function, int image, boolean opposite, List<Unknowns.Tie> ties) {
        int either = Math.max(function, image);
        if (either >= 0) {
            ties.add(
                    Math.min(function, image) < 0
                            ? new Unknowns.Tie(either, either, true)
                            : new Unknowns.Tie(function, image, opposite));
        }
    }

    private void join(Mesh mesh, int[] corners, Seam seam, boolean opposite) {
        matches.add(new Match(corners, Arrays.stream(corners).map(seam::image).toArray(), opposite ? -1 : 1));
        for (int k = 0; k < corners.length; k++) {
            int a = corners[k];
            int b = corners[(k + 1) % corners.length];
            boolean turned = a < b != seam.image(a) < seam.image(b);
            nodes.add(new Unknowns.Tie(a, seam.image(a), opposite));
            edges.add(new Unknowns.Tie(
                    mesh.edgeBetween(a, b), mesh.edgeBetween(seam.image(a), seam.image(b)), opposite != turned));
        }
    }
}
