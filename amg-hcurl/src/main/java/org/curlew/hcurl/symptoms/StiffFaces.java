package org.curlew.hcurl.symptoms;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * Where a point sweep is slow. A face that is far stiffer than the others at its edges, as in a stretched cell or an
 * anisotropic material, couples them by half their diagonals or more; the fields that spare it are soft, and yet no gradients.
 * Among well-shaped cells an edge's largest such coupling is about a third.
 */
public final class StiffFaces {
    private static final double AT_ONE_EDGE = 0.65;
    private static final double IN_THE_MEAN = 0.4;
    private static final double NEARLY_A_COPY = 0.55;
    private static final double PLAINLY_A_COPY = 0.7;
    private static final double COMMON = 0.3;
    private static final double MANY_COPIES = 0.01;

    private final EdgeLevel level;
    private final double[] couplings;

    public StiffFaces(EdgeLevel level) {
        this.level = level;
        couplings = level.strongestCouplings();
    }

    /** Whether so many nodes are marked that patches everywhere cost no more than sweeps and patches together. */
    public static boolean areCommon(boolean[] marked, LevelPart part) {
        int[] own = Indices.where(marked.length, part::ownsNode);
        return part.ranks()
                        .total(Arrays.stream(own).filter(node -> marked[node]).count())
                > COMMON * part.ranks().total(own.length);
    }

    /** Whether an edge is nearly a copy of another, as across a thin layer. */
    public boolean isNearCopy(int edge) {
        return couplings[edge] > NEARLY_A_COPY;
    }

    /**
     * The edges in cells so flat that their soft fields reach beyond a vertex patch. Unless plain copies are rare, the near
     * ones lie in the same layers.
     */
    public IntPredicate inFlatCells() {
        long plain = Arrays.stream(couplings)
                .filter(coupling -> coupling > PLAINLY_A_COPY)
                .count();
        return plain > MANY_COPIES * couplings.length ? this::isNearCopy : edge -> couplings[edge] > PLAINLY_A_COPY;
    }

    /** The nodes, free or on a wall, at a very stiff face or amid many. A few among good cells do no harm. */
    public boolean[] nodes() {
        Walls walls = level.walls();
        CsrMatrix stars = walls.edgesAtNodes();
        boolean[] marked = new boolean[stars.numRows()];
        double[] excess = new double[marked.length];
        for (int node = 0; node < marked.length; node++) {
            for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                excess[node] += couplings[stars.column(k)] - IN_THE_MEAN;
                marked[node] |= couplings[stars.column(k)] > AT_ONE_EDGE;
            }
        }
        double[] around = excess.clone();
        for (int e = 0; e < couplings.length; e++) {
            if (walls.tail(e) != Walls.UNKNOWN) {
                around[walls.tail(e)] += excess[walls.head(e)];
                around[walls.head(e)] += excess[walls.tail(e)];
            }
        }
        for (int node = 0; node < marked.length; node++) {
            marked[node] |= around[node] > 0;
        }
        return marked;
    }
}
