package org.curlew.fem;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/** Holds the cells at each conductor's surface against its skin depth. */
final class SkinDepth {
    // A few coarse cells do little harm.
    private static final double NOTABLE_AREA = 0.25;

    private SkinDepth() {}

    /** A note for each region in which too much of the surface has cells thicker than that times the order. Beta is omega times sigma. */
    static List<String> notes(EdgeSpace space, Coefficient mu, Coefficient beta) {
        Mesh mesh = space.mesh();
        double[] loss = beta.inCells(mesh);
        // For each region: the area, that with too thick cells, and there the integrals of the thickness and the depth.
        Map<Integer, double[]> sums = new TreeMap<>();
        for (int cell : Indices.where(loss.length, c -> loss[c] > 0)) {
            double depth = Math.sqrt(2 / (loss[cell] * mu.in(mesh, cell)));
            for (int facet : mesh.cellFacets(cell).toArray()) {
                int other = mesh.cellAcross(facet, cell);
                // A far poorer conductor lets the field through, as air does.
                if (other >= 0 && loss[other] < loss[cell] / 4) {
                    double[] normal = Incidence.area(mesh, mesh.facetNodes(facet));
                    double area = Triples.length(normal);
                    DoubleSummaryStatistics heights = Incidence.nodes(mesh, cell)
                            .mapToDouble(node -> Triples.dot(Triples.node(mesh, node), 0, normal, 0) / area)
                            .summaryStatistics();
                    double thickness = heights.getMax() - heights.getMin();
                    double thick = thickness > space.order() * depth ? area : 0;
                    Vectors.addScaled(
                            1,
                            new double[] {area, thick, thick * thickness, thick * depth},
                            sums.computeIfAbsent(mesh.region(cell), tag -> new double[4]));
                }
            }
        }
        return sums.entrySet().stream()
                .filter(entry -> entry.getValue()[1] > NOTABLE_AREA * entry.getValue()[0])
                .map(entry -> note(mesh, entry.getKey(), entry.getValue()))
                .toList();
    }

    private static String note(Mesh mesh, int tag, double[] sums) {
        String name = mesh.regions().stream()
                .filter(region -> region.tag() == tag)
                .map(region -> "'" + region.name() + "'")
                .findFirst()
                .orElse("the conductor");
        return String.format(
                Locale.ROOT,
                "the mesh does not resolve the skin depth of %.3g mm in %s: on %.0f%% of its surface the cells are thicker, by %.1f times in the mean,"
                        + " so the loss and the field there are not to be trusted; refine, or line the surface with thin prisms",
                1000 * sums[3] / sums[1],
                name,
                100 * sums[1] / sums[0],
                sums[2] / sums[3]);
    }
}
