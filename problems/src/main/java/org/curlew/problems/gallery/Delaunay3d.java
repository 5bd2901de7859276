package org.curlew.problems.gallery;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * The Delaunay tetrahedra of random points in the unit cube, by the Bowyer-Watson method. The tests are in plain
 * floating point, so no five points may lie on an empty sphere. All tetrahedra have positive orientation.
 */
final class Delaunay3d {
    private static final double[] ENCLOSURE = {-9, -9, -9, 40, -9, -9, -9, 41, -9, -9, -9, 42};
    private static final int CURVE_BITS = 7;

    private final double[] xyz;
    private final int pointCount;
    private int[] corners = new int[4];

    /** Across the face opposite each corner, the neighbour's slot for that face (4 * cell + corner), or -1. */
    private int[] across = Indices.filled(4, -1);

    /** The last point whose cavity held each cell, plus 1. */
    private int[] cavityOf = new int[1];

    private int cellCount = 1;
    private int latest;
    private final IntArrayList cavity = new IntArrayList();
    private final IntArrayList unused = new IntArrayList();
    private final IntArrayList openFaces = new IntArrayList();

    private Delaunay3d(double[] points) {
        pointCount = points.length / 3;
        xyz = Arrays.copyOf(points, points.length + ENCLOSURE.length);
        System.arraycopy(ENCLOSURE, 0, xyz, points.length, ENCLOSURE.length);
        Arrays.setAll(corners, k -> pointCount + k);
    }

    /** The corners of the tetrahedra. The first 8 points are the cube's corners. */
    static int[] tetrahedra(double[] points) {
        var delaunay = new Delaunay3d(points);
        for (long key : insertionOrder(points)) {
            delaunay.insert((int) key);
        }
        return delaunay.innerCells();
    }

    /** Random rounds of growing size, each along a space-filling curve: cavities stay small and walks short. */
    private static long[] insertionOrder(double[] points) {
        var random = new SplittableRandom(1);
        long[] keys = new long[points.length / 3];
        for (int i = 0; i < keys.length; i++) {
            // The cube's corners share a sphere, so they come last, when it is no longer empty.
            long place = i < 8 ? 33 : 32 - Integer.numberOfTrailingZeros(random.nextInt()) / 2;
            for (int bit = CURVE_BITS - 1; bit >= 0; bit--) {
                for (int axis = 0; axis < 3; axis++) {
                    place = 2 * place + ((int) (points[3 * i + axis] * ((1 << CURVE_BITS) - 1)) >> bit & 1);
                }
            }
            keys[i] = place << 32 | i;
        }
        Arrays.sort(keys);
        return keys;
    }

    private int[] innerCells() {
        for (int k = 0; k < unused.size(); k++) {
            corners[4 * unused.get(k)] = pointCount;
        }
        int[] inner =
                Indices.where(cellCount, c -> IntStream.range(4 * c, 4 * c + 4).allMatch(s -> corners[s] < pointCount));
        return Tabulate.ints(4 * inner.length, k -> corners[4 * inner[k / 4] + k % 4]);
    }

    private void insert(int point) {
        cavity.clear();
        cavity.add(walkTo(point));
        cavityOf[cavity.get(0)] = point + 1;
        for (int k = 0; k < cavity.size(); k++) {
            for (int slot = 4 * cavity.get(k); slot < 4 * cavity.get(k) + 4; slot++) {
                int neighbour = across[slot] >> 2;
                if (neighbour >= 0 && cavityOf[neighbour] != point + 1 && sphereHolds(neighbour, point)) {
                    cavityOf[neighbour] = point + 1;
                    cavity.add(neighbour);
                }
            }
        }
        for (int k = 0; k < cavity.size(); k++) {
            for (int slot = 4 * cavity.get(k); slot < 4 * cavity.get(k) + 4; slot++) {
                if (across[slot] < 0 || cavityOf[across[slot] >> 2] != point + 1) {
                    coneFrom(slot, point);
                }
            }
        }
        if (openFaces.size() > 0) {
            throw new IllegalStateException("point " + point + " lies on the sphere of four others");
        }
        for (int k = 0; k < cavity.size(); k++) {
            unused.add(cavity.get(k));
        }
    }

    /** Makes the cell that joins a face of the cavity's wall to the point. */
    private void coneFrom(int wall, int point) {
        latest = newCell();
        int first = 4 * latest;
        int apex = wall & 3;
        System.arraycopy(corners, wall - apex, corners, first, 4);
        corners[first + apex] = point;
        link(first + apex, across[wall]);
        for (int k = 1; k < 4; k++) {
            int a = corners[first + (apex + k % 3 + 1) % 4];
            int b = corners[first + (apex + (k + 1) % 3 + 1) % 4];
            pairUp(Math.min(a, b), Math.max(a, b), first + (apex + k) % 4);
        }
    }

    /** Two new cells meet in the face that joins an edge of the wall to the new point. */
    private void pairUp(int low, int high, int slot) {
        for (int k = 0; k < openFaces.size(); k += 3) {
            if (openFaces.get(k) == low && openFaces.get(k + 1) == high) {
                link(slot, openFaces.get(k + 2));
                openFaces.removeRange(k, k + 3);
                return;
            }
        }
        openFaces.add(low);
        openFaces.add(high);
        openFaces.add(slot);
    }

    private void link(int slot, int otherSlot) {
        across[slot] = otherSlot;
        if (otherSlot >= 0) {
            across[otherSlot] = slot;
        }
    }

    private int newCell() {
        if (unused.size() > 0) {
            return unused.removeLast();
        }
        if (cellCount == cavityOf.length) {
            cavityOf = Arrays.copyOf(cavityOf, 2 * cellCount);
            corners = Arrays.copyOf(corners, 8 * cellCount);
            across = Arrays.copyOf(across, 8 * cellCount);
        }
        return cellCount++;
    }

    /** A cell whose sphere holds the point, found by crossing the faces that the point lies farthest behind. */
    private int walkTo(int point) {
        int cell = latest;
        while (!sphereHolds(cell, point)) {
            int exit = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < 4; k++) {
                double volume = volumeWith(cell, k, point);
                if (volume < least) {
                    least = volume;
                    exit = k;
                }
            }
            cell = across[4 * cell + exit] >> 2;
        }
        return cell;
    }

    private boolean sphereHolds(int cell, int point) {
        // Interpolating |x - point|^2 between the corners gives the point's depth in their sphere.
        double depth = 0;
        for (int k = 0; k < 4; k++) {
            int at = 3 * corners[4 * cell + k];
            double dx = xyz[at] - xyz[3 * point];
            double dy = xyz[at + 1] - xyz[3 * point + 1];
            double dz = xyz[at + 2] - xyz[3 * point + 2];
            depth += (dx * dx + dy * dy + dz * dz) * volumeWith(cell, k, point);
        }
        return depth > 0;
    }

    /** Six times the signed volume of a cell with the point in place of its k-th corner. */
    private double volumeWith(int cell, int k, int point) {
        int first = 4 * cell;
        return sixVolumes(xyz, point, corners[first + (k ^ 1)], corners[first + (k ^ 2)], corners[first + (k ^ 3)]);
    }

    /** Six times the signed volume of a tetrahedron. Taking corners k, k^1, k^2, k^3 keeps the sign for any k. */
    static double sixVolumes(double[] xyz, int origin, int a, int b, int c) {
        double x = xyz[3 * origin];
        double y = xyz[3 * origin + 1];
        double z = xyz[3 * origin + 2];
        double bx = xyz[3 * b] - x;
        double by = xyz[3 * b + 1] - y;
        double bz = xyz[3 * b + 2] - z;
        double cx = xyz[3 * c] - x;
        double cy = xyz[3 * c + 1] - y;
        double cz = xyz[3 * c + 2] - z;
        return (xyz[3 * a] - x) * (by * cz - bz * cy)
                + (xyz[3 * a + 1] - y) * (bz * cx - bx * cz)
                + (xyz[3 * a + 2] - z) * (bx * cy - by * cx);
    }
}
