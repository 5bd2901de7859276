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
                    .mapToDouble(axis -> Vectors.dot(field, axis) / Vectors.norm(axis))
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
        for (Match match : functions.bubbleCount() == 0 ? List.<Match>of() : matches) {
            int count = match.corners.length;
            for (int k = 0; k < count; k++) {
                int own = functions.gradientOnEdge(mesh.edgeBetween(match.corners[k], match.corners[(k + 1) % count]));
                int image = functions.gradientOnEdge(mesh.edgeBetween(match.images[k], match.images[(k + 1) % count]));
                if (own >= 0) {
                    ties.add(new Unknowns.Tie(own, image, match.sign < 0));
                }
            }
            int[] own = count == 2 ? new int[0] : functions.onFace(mesh.findFacet(match.corners));
            int[] images = count == 2 ? own : functions.onFace(mesh.findFacet(match.images));
            if (own.length == images.length) {
                IntStream.range(0, own.length)
                        .forEach(k -> ties.add(new Unknowns.Tie(own[k], images[k], match.sign < 0)));
            } else {
                Stream.of(own, images)
                        .flatMapToInt(Arrays::stream)
                        .forEach(lone -> ties.add(new Unknowns.Tie(lone, lone, true)));
            }
        }
        return ties;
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
