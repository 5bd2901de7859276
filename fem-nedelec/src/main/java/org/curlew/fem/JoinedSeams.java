package org.curlew.fem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.Seam;
import org.curlew.sparse.Vectors;

/** What a mesh's periodic sides tie together. */
final class JoinedSeams {
    private static final double ALIKE = 1e-4;
    static final JoinedSeams NONE = new JoinedSeams();

    final List<Unknowns.Tie> edges = new ArrayList<>();
    final List<Unknowns.Tie> nodes = new ArrayList<>();
    final BitSet facets = new BitSet();
    /** The facets across which the field changes its sign. */
    final BitSet antiperiodicFacets = new BitSet();

    // Of the seams that only shift.
    private final List<double[]> shifts = new ArrayList<>();

    private JoinedSeams() {}

    JoinedSeams(Mesh mesh, Predicate<Seam> antiperiodic) {
        for (Seam seam : mesh.seams()) {
            boolean opposite = antiperiodic.test(seam);
            List<double[]> moves = IntStream.range(0, mesh.nodeCount())
                    .filter(node -> seam.image(node) >= 0)
                    .mapToObj(node -> Triples.minus(Triples.node(mesh, seam.image(node)), Triples.node(mesh, node)))
                    .toList();
            if (!moves.isEmpty()
                    && moves.stream()
                            .allMatch(move -> Vectors.distance(move, moves.get(0)) <= ALIKE * Vectors.norm(move))) {
                shifts.add(moves.get(0));
            }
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

    /** The unit vector across a direction along which a seam shifts, or zero if none does. */
    double[] shiftAcross(double[] direction) {
        for (double[] shift : shifts) {
            double[] across = Triples.cross(direction, Triples.cross(shift, direction));
            if (Vectors.norm(across) > ALIKE * Vectors.norm(shift) * Vectors.dot(direction, direction)) {
                Vectors.scale(1 / Vectors.norm(across), across);
                return across;
            }
        }
        return new double[3];
    }

    private void join(Mesh mesh, int[] corners, Seam seam, boolean opposite) {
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
