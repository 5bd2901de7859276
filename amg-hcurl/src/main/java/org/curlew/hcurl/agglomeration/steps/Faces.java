package org.curlew.hcurl.agglomeration.steps;

/**
 * The faces of one level, told by the edges.
 *
 * @param count the number of faces
 * @param sides the faces on the two sides of edge e, at 2e and 2e + 1; NONE where the domain ends
 * @param lengths for each edge, the number of finest edges that it stands for
 */
public record Faces(int count, int[] sides, int[] lengths) {
    public static final int NONE = -1;
}
