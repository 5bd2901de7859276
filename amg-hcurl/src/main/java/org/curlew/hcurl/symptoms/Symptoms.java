package org.curlew.hcurl.symptoms;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.nullspace.SeparateWalls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;

/** What a level's matrix tells about its cells and coefficients, for less than one product with A. */
public final class Symptoms {
    private static final int SAMPLED_NODES = 2000;
    // Among well-shaped cells, the strongest coupling of a node is a quarter to a third of its diagonal.
    private static final double DOMINANT_COUPLING = 0.42;
    // Among well-shaped cells, the positive couplings of one node in twenty reach this share of its diagonal.
    private static final double POSITIVE_COUPLINGS = 0.3;
    private static final double SKEW_SHARE = 0.1;
    private static final double STRETCHED_SHARE = 0.01;
    private static final double SHARE_AT_WALLS = 0.03;
    private static final int FEW_WALLS = 16;
    private static final double UNEVEN_SHARE = 0.4;
    private static final double STIFFNESS_JUMP = 30;
    private static final double SKIN_DEPTHS_SQUARED = 10;

    private final EdgeLevel level;
    private final double[] nodalDiagonal;
    private final LevelPart part;
    private final Collective ranks;
    private final int[] nodes;
    private final int samples;

    public Symptoms(EdgeLevel level) {
        this(level, LevelPart.whole(level));
    }

    /** Those of a level of which each rank has a part. All get the same answers. */
    public Symptoms(EdgeLevel level, LevelPart part) {
        this.level = level;
        this.part = part;
        ranks = part.ranks();
        nodes = Indices.where(level.nodeCount(), part::ownsNode);
        nodalDiagonal = level.nodalDiagonal();
        samples = Math.min(SAMPLED_NODES, nodes.length);
    }

    public int dimension() {
        return (int) ranks.max(level.dimension());
    }

    /** Whether the diagonal of G'AG jumps along any edge. */
    public boolean betaJumps() {
        var masses = new Masses(level);
        double jumps = Ranges.sum(level.edgeCount(), (from, to) -> {
            int count = 0;
            for (int e = from; e < to; e++) {
                count += masses.jumpBetween(level.tail(e), level.head(e)) ? 1 : 0;
            }
            return count;
        });
        return ranks.any(jumps > 0);
    }

    /**
     * Whether beta jumps, and G'AG is anisotropic in places. Merging follows the curl term, and keeps jumps in beta apart; but where they
     * meet such a mass term, the gradients need a hierarchy of their own.
     */
    public boolean hasAnisotropicJumpsInBeta() {
        if (!betaJumps()) {
            return false;
        }
        CsrMatrix rows = sampledNodalRows();
        double[] positive = rows.map((sample, j, value) -> j == node(sample) ? 0 : Math.max(0, value))
                .absoluteRowSums();
        int[] skew = Indices.where(samples, k -> positive[k] > POSITIVE_COUPLINGS * nodalDiagonal[node(k)]);
        return share(skew.length) > SKEW_SHARE || share(stretchedNodes(rows).length) > STRETCHED_SHARE;
    }

    /**
     * Whether {@code hiptmair-xu} suits. Its continuous vector field holds the slow errors among well-shaped cells, if
     * jumps in mu leave it room, and it aggregates the gradients as those of an isotropic mass term. It is also the only choice for {@link ShortLines} that close.
     */
    public boolean allowNodalSpaces() {
        return (!muJumpsOften()
                        && !StiffFaces.areCommon(new StiffFaces(level).nodes(), part)
                        && !hasAnisotropicJumpsInBeta())
                || ShortLines.of(level).filter(lines -> lines.oftenClose(part)).isPresent();
    }

    /** Whether there are more walls than a coarsest level can keep apart. Each has a potential that no sweep can reach. */
    public boolean hasManyWalls() {
        int[] edges = Indices.where(level.edgeCount(), part::ownsEdge);
        long atWalls = Arrays.stream(edges)
                .mapToLong(edge -> 2 - level.gradient().rowLength(edge))
                .sum();
        return ranks.total(atWalls) > SHARE_AT_WALLS * ranks.total(edges.length)
                && new SeparateWalls(level, part).floating() > FEW_WALLS;
    }

    /** Whether one neighbour dominates the row of G'AG at some of the nodes, as it does among stretched cells. */
    public boolean hasStretchedCells() {
        return share(stretchedNodes(sampledNodalRows()).length) > STRETCHED_SHARE;
    }

    /**
     * Whether, in 2D, the mass term matters where it is anisotropic. Then the slow errors are smooth fields along one
     * direction, which only the vector nodal space holds; so this needs coordinates. A node's mass over its stiffness is
     * the square of its size in skin depths.
     */
    public boolean callsForVectorSpace() {
        if (dimension() != 2 || level.coordinates().isEmpty()) {
            return false;
        }
        double[] scales = level.nodalScales();
        IntToDoubleFunction area = node -> nodalDiagonal[node] / scales[node] * nodes.length / samples;
        return ranks.sum(IntStream.range(0, samples)
                                .map(this::node)
                                .mapToDouble(area)
                                .sum())
                        > SKIN_DEPTHS_SQUARED
                && ranks.sum(Arrays.stream(stretchedNodes(sampledNodalRows()))
                                .mapToDouble(area)
                                .sum())
                        > SKIN_DEPTHS_SQUARED;
    }

    private CsrMatrix sampledNodalRows() {
        CsrMatrix stars = level.edgesAtNodes();
        return CsrMatrix.fromRows(samples, level.nodeCount(), (sample, row) -> {
            for (int q = stars.rowStart(node(sample)); q < stars.rowEnd(node(sample)); q++) {
                double sign = stars.value(q);
                level.tuned().visit(stars.column(q), (edge, value) -> row.addRow(sign * value, level.gradient(), edge));
            }
        });
    }

    private int[] stretchedNodes(CsrMatrix nodalRows) {
        CsrMatrix dominant = nodalRows.filter((sample, j, value) ->
                -value > DOMINANT_COUPLING * Math.max(nodalDiagonal[node(sample)], nodalDiagonal[j]));
        return IntStream.range(0, samples)
                .filter(sample -> dominant.rowLength(sample) > 0)
                .map(this::node)
                .toArray();
    }

    /** Whether edges of very different stiffness meet at many nodes: on a jump in mu, or beside a sliver. */
    public boolean muJumpsOften() {
        CsrMatrix stars = level.edgesAtNodes();
        double[] diagonal = level.diagonal();
        int count = 0;
        for (int sample = 0; sample < samples; sample++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int k = stars.rowStart(node(sample)); k < stars.rowEnd(node(sample)); k++) {
                double stiffness = diagonal[stars.column(k)];
                least = Math.min(least, stiffness);
                most = Math.max(most, stiffness);
            }
            count += most > STIFFNESS_JUMP * least ? 1 : 0;
        }
        return share(count) > UNEVEN_SHARE;
    }

    private int node(int sample) {
        return nodes[(int) ((long) sample * nodes.length / samples)];
    }

    private double share(int count) {
        return ranks.sum(count) / Math.max(1, ranks.sum(samples));
    }
}
