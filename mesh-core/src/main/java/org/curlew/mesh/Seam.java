package org.curlew.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** A periodic side of a mesh: a map from the nodes of one part of the boundary to those of its image. Immutable. */
public final class Seam {
    private final String description;
    private final int[] images;

    /**
     * A seam from a copy of its map.
     *
     * @param description how one side is moved onto the other, for messages
     * @param images for each node of the mesh, its image, or -1
     */
    public Seam(String description, int[] images) {
        this.description = description;
        this.images = images.clone();
    }

    /** A node's image, or -1. */
    public int image(int node) {
        return images[node];
    }

    /** The image of a boundary facet, or -1 unless that is another boundary facet. */
    public int facetImage(Mesh mesh, int facet) {
        int[] corners = Arrays.stream(mesh.facetNodes(facet)).map(this::image).toArray();
        int image = mesh.facetCell(facet, 1) >= 0 ? -1 : mesh.find(mesh.dimension() - 1, corners);
        return image < 0 || image == facet || mesh.facetCell(image, 1) >= 0 ? -1 : image;
    }

    @Override
    public String toString() {
        return description;
    }

    boolean fits(int nodeCount) {
        return images.length == nodeCount && Arrays.stream(images).allMatch(image -> image < nodeCount);
    }

    /** The mean of some coarse nodes goes to the mean of their images. */
    Seam refined(CsrMatrix means) {
        var touched = new BitSet();
        Arrays.stream(images).filter(image -> image >= 0).forEach(touched::set);
        Map<List<Integer>, Integer> byParents = new HashMap<>();
        for (int node :
                Indices.where(means.numRows(), fine -> means.columnsOf(fine).allMatch(touched::get))) {
            byParents.put(means.columnsOf(node).boxed().toList(), node);
        }
        int[] fine = Tabulate.ints(
                means.numRows(),
                node -> images[means.column(means.rowStart(node))] < 0
                        ? -1
                        : byParents.getOrDefault(
                                means.columnsOf(node)
                                        .map(this::image)
                                        .sorted()
                                        .boxed()
                                        .toList(),
                                -1));
        return new Seam(description, fine);
    }

    Seam renumbered(int[] order, int[] newNumber) {
        return new Seam(
                description,
                Arrays.stream(order)
                        .map(node -> images[node] < 0 ? -1 : newNumber[images[node]])
                        .toArray());
    }
}
