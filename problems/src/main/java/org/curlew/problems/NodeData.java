package org.curlew.problems;

import java.util.Optional;
import org.curlew.sparse.CsrMatrix;

/**
 * What a solver may know of the nodes besides G.
 *
 * @param gradientOverAll the gradient with columns for the walls' nodes too, with a row for each edge
 * @param axes the positions of that gradient's columns or else of G's, as one array for each axis; none if unknown
 */
public record NodeData(Optional<CsrMatrix> gradientOverAll, double[][] axes) {
    static final NodeData UNKNOWN = new NodeData(Optional.empty(), new double[0][]);

    /** The gradient over all nodes, if the positions are those of its columns. */
    public Optional<CsrMatrix> placedGradient() {
        return gradientOverAll.filter(gradient -> axes.length > 0 && axes[0].length == gradient.numColumns());
    }

    NodeData at(double[][] positions) {
        return new NodeData(gradientOverAll, positions);
    }
}
