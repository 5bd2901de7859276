package org.curlew.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * Mends curved cells that fold over themselves, as a mesher leaves them that curves the surfaces alone. The edges inside the regions are
 * bent to follow, which changes no shape. Cells for which that is not enough become straight, and so does a
 * region whose volume would then be further off than with straight cells, as a thin shell's is if only one of its sides gives way.
 */
final class Folds {
    // A cell is searched at this many steps along each edge.
    private static final int STEPS = 4;
    // Of a volume over that in the straight cell. Aiming above the least lets the steps end.
    private static final double LEAST = 0.05;
    private static final double AIM = 0.2;
    private static final int ROUNDS = 100;
    private static final double NOTABLE_VOLUME = 1e-3;

    private final Mesh mesh;
    private final Bulges bulges;
    private final double[] tangents = new double[9];
    private final Map<CellType, List<double[]>> lattices = new EnumMap<>(CellType.class);

    /** A cell's worst point: its volume ratio, and that ratio's derivative by each component of each bulge. */
    private record Worst(double ratio, double[] slopes) {}

    private Folds(Mesh mesh, Bulges bulges) {
        this.mesh = mesh;
        this.bulges = bulges;
    }

    /** Changes the bulges of a mesh, and names each cell whose shape had to give way. */
    static void mend(Mesh mesh, Bulges bulges, IntConsumer reshaped) {
        var folds = new Folds(mesh, bulges);
        int[] poor = folds.poor(Indices.where(mesh.cellCount(), bulges::isCurved), 0);
        if (poor.length == 0) {
            return;
        }
        BitSet pinned = folds.edgesOfSurfaces();
        for (int round = 0; round < ROUNDS && poor.length > 0; round++) {
            poor = folds.bend(poor, part -> part < mesh.edgeCount() && !pinned.get(part));
        }
        poor = folds.poor(poor, 0);
        Arrays.stream(poor).forEach(reshaped);
        folds.giveWay(poor);
        bulges.findCurvedCells();
    }

    private void giveWay(int[] folded) {
        if (folded.length == 0) {
            return;
        }
        Map<Integer, Double> drawn = volumes(true);
        Map<Integer, Double> straight = volumes(false);
        for (int[] poor = folded; poor.length > 0; ) {
            while (poor.length > 0) {
                poor = straighten(poor);
            }
            Set<Integer> spoilt = new HashSet<>();
            volumes(true).forEach((region, volume) -> {
                double truth = drawn.getOrDefault(region, 0.0);
                if (Math.abs(volume - truth)
                        > Math.abs(straight.getOrDefault(region, 0.0) - truth) + NOTABLE_VOLUME * Math.abs(truth)) {
                    spoilt.add(region);
                }
            });
            poor = Indices.where(mesh.cellCount(), cell -> spoilt.contains(mesh.region(cell)));
        }
    }

    /** That of each region, with or without the bulges. */
    private Map<Integer, Double> volumes(boolean curved) {
        Map<Integer, Double> volumes = new HashMap<>();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            CellType type = mesh.cellType(cell);
            double[] terms = terms(cell);
            double[][] points = type.quadraturePoints();
            double weight = type.referenceVolume() / points.length;
            for (double[] point : points) {
                double[] slopes = QuadraticShapes.of(type).slopes(point);
                double plain = determinant(slopes, terms, type.nodeCount());
                double scale = curved ? determinant(slopes, terms, terms.length / 3) : plain;
                volumes.merge(mesh.region(cell), weight * Math.signum(plain) * scale, Double::sum);
            }
        }
        return volumes;
    }

    /** Takes each cell's worst point to the aim by the least change, and returns the cells that are then poor. */
    private int[] bend(int[] cells, IntPredicate mayMove) {
        var moved = new BitSet();
        for (int cell : cells) {
            Worst worst = worst(cell);
            double[] slopes = worst.slopes;
            Arrays.setAll(slopes, k -> mayMove.test(bulges.part(cell, k / 3)) ? slopes[k] : 0);
            // Parts that hardly reach the point would have to move by more than the cell's size.
            double length =
                    Math.max(0, AIM - worst.ratio) / Math.max(Vectors.dot(slopes, slopes), Math.pow(size(cell), -2));
            for (int k = 0; k < slopes.length; k++) {
                moved.set(bulges.part(cell, k / 3));
                if (k % 3 < mesh.dimension()) {
                    bulges.add(cell, k / 3, k % 3, length * slopes[k]);
                }
            }
        }
        return poor(cellsWith(moved), LEAST);
    }

    private int[] straighten(int[] cells) {
        var moved = new BitSet();
        for (int cell : cells) {
            for (int k = 0; k < bubbles(cell); k++) {
                moved.set(bulges.part(cell, k));
            }
        }
        addPeriodicImages(moved);
        moved.stream().forEach(bulges::remove);
        return poor(cellsWith(moved), 0);
    }

    /** A periodic side must keep the shape of its image. */
    private void addPeriodicImages(BitSet parts) {
        for (int before = -1; before < parts.cardinality() && !mesh.seams().isEmpty(); ) {
            before = parts.cardinality();
            for (Seam seam : mesh.seams()) {
                for (int edge = 0; edge < mesh.edgeCount(); edge++) {
                    int tail = seam.image(mesh.edgeTail(edge));
                    int head = seam.image(mesh.edgeHead(edge));
                    addBothIfEither(parts, edge, Math.min(tail, head) < 0 ? -1 : mesh.edgeBetween(tail, head), 0);
                }
                for (int facet : mesh.boundary().members()) {
                    addBothIfEither(parts, facet, seam.facetImage(mesh, facet), mesh.edgeCount());
                }
            }
        }
    }

    private static void addBothIfEither(BitSet parts, int one, int image, int first) {
        if (image >= 0 && (parts.get(first + one) || parts.get(first + image))) {
            parts.set(first + one);
            parts.set(first + image);
        }
    }

    private int[] cellsWith(BitSet parts) {
        return Indices.where(mesh.cellCount(), cell -> {
            int k = bubbles(cell) - 1;
            while (k >= 0 && !parts.get(bulges.part(cell, k))) {
                k--;
            }
            return k >= 0;
        });
    }

    private int[] poor(int[] cells, double bound) {
        return Arrays.stream(cells).filter(cell -> !(worst(cell).ratio > bound)).toArray();
    }

    private Worst worst(int cell) {
        CellType type = mesh.cellType(cell);
        int corners = type.nodeCount();
        double[] terms = terms(cell);
        double least = 1;
        double[] where = null;
        for (double[] slopes : lattices.computeIfAbsent(type, Folds::slopesOnLattice)) {
            double straight = determinant(slopes, terms, corners);
            double ratio = determinant(slopes, terms, terms.length / 3) / straight;
            if (straight != 0 && !(ratio >= least)) {
                least = ratio;
                where = slopes;
            }
        }
        double[] rises = new double[3 * bubbles(cell)];
        if (where != null) {
            double straight = determinant(where, terms, corners);
            determinant(where, terms, terms.length / 3);
            for (int k = 0; k < 3 * rises.length; k++) {
                rises[k / 3] += where[3 * (corners + k / 9) + k % 3] * cofactor(tangents, k % 3, k / 3 % 3) / straight;
            }
        }
        return new Worst(least, rises);
    }

    /** The coefficients of a cell's map: its corners, and then its bulges. */
    private double[] terms(int cell) {
        int corners = mesh.cellType(cell).nodeCount();
        return Tabulate.doubles(
                3 * (corners + bubbles(cell)),
                k -> k % 3 >= mesh.dimension()
                        ? 0
                        : k / 3 < corners ? offset(cell, k / 3, k % 3) : bulges.of(cell, k / 3 - corners, k % 3));
    }

    /** That of the map with so many of its terms. It leaves the tangents behind. */
    private double determinant(double[] slopes, double[] terms, int count) {
        Arrays.fill(tangents, 0);
        tangents[8] = 3 - mesh.dimension();
        for (int k = 1; k < count; k++) {
            for (int i = 0; i < 9; i++) {
                tangents[i] += slopes[3 * k + i / 3] * terms[3 * k + i % 3];
            }
        }
        return CellChecks.determinant(tangents);
    }

    private static double cofactor(double[] t, int row, int column) {
        int next = 3 * ((row + 1) % 3);
        int last = 3 * ((row + 2) % 3);
        return t[next + (column + 1) % 3] * t[last + (column + 2) % 3]
                - t[next + (column + 2) % 3] * t[last + (column + 1) % 3];
    }

    private static List<double[]> slopesOnLattice(CellType type) {
        int side = STEPS + 1;
        return IntStream.range(0, (int) Math.pow(side, type.dimension()))
                .mapToObj(k -> IntStream.of(k % side, k / side % side, k / side / side)
                        .mapToDouble(step -> (double) step / STEPS)
                        .toArray())
                .filter(point -> IntStream.range(0, type.nodeCount()).allMatch(k -> type.shape(k, point) >= 0))
                .filter(point -> type != CellType.PYRAMID || point[2] < 1)
                .map(QuadraticShapes.of(type)::slopes)
                .toList();
    }

    /** Those on the boundary, on the surfaces of the regions, and in the groups of sides and curves. */
    private BitSet edgesOfSurfaces() {
        BitSet edges = mesh.edgesOf(mesh.boundary());
        for (MeshGroup group : mesh.groups()) {
            edges.or(mesh.edgesOf(
                    group.dimension() < mesh.dimension()
                            ? group
                            : new MeshGroup(
                                    mesh.dimension() - 1,
                                    0,
                                    "",
                                    Arrays.stream(group.members())
                                            .flatMap(mesh::cellFacets)
                                            .filter(facet -> group.contains(mesh.facetCell(facet, 0))
                                                    != group.contains(mesh.facetCell(facet, 1)))
                                            .toArray())));
        }
        return edges;
    }

    private double size(int cell) {
        return IntStream.range(0, mesh.dimension() * mesh.cellType(cell).nodeCount())
                .mapToDouble(k -> Math.abs(offset(cell, k / mesh.dimension(), k % mesh.dimension())))
                .max()
                .orElseThrow();
    }

    private double offset(int cell, int corner, int axis) {
        return mesh.coordinate(mesh.cellNode(cell, corner), axis) - mesh.coordinate(mesh.cellNode(cell, 0), axis);
    }

    private int bubbles(int cell) {
        return QuadraticShapes.of(mesh.cellType(cell)).bubbleCount();
    }
}
