package org.curlew.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.Vectors;

/**
 * The force on a region, from the work that a small move of its nodes would take. Only the layer of cells round it is then strained, which
 * gives the integral of -T grad phi there, with Maxwell's stress T, and phi = 1 on the nodes that move. For a body that stands free, this
 * is exactly the derivative of the discrete co-energy.
 *
 * <p>Where bodies touch, their forces add up to that on both. A shared node goes with the magnetic body, and the other keeps the Lorentz
 * force on its own currents. Two magnetic bodies, or one and the boundary, are parted by a gap of no width, in which B across and H along
 * the face give the stress.
 */
final class VirtualWork {
    private static final int EMPTY = 0;
    private static final int CARRYING = 1;
    private static final int MAGNETIC = 2;

    private final MagneticFields fields;
    private final MagneticModel model;
    private final Mesh mesh;
    private final BitSet body = new BitSet();
    private final int[] ranks;
    private final double[] moving;
    private final CellBasis basis;
    private final double[] force = new double[3];
    private final double[] torque = new double[3];
    private boolean cut;

    private VirtualWork(MagneticFields fields, MagneticModel model, MeshGroup region) {
        this.fields = fields;
        this.model = model;
        mesh = model.space.mesh();
        basis = new CellBasis(model.space.functions());
        Incidence.cells(mesh, region).forEach(body::set);
        ranks = new int[mesh.cellCount()];
        // For each node, the highest rank among its cells inside and outside the region.
        int[][] highest = new int[2][mesh.nodeCount()];
        for (int cell = 0; cell < ranks.length; cell++) {
            int rank = model.materials.isMagnetic(cell)
                    ? MAGNETIC
                    : body.get(cell) || model.carriesCurrent(cell) ? CARRYING : EMPTY;
            int[] side = highest[body.get(cell) ? 0 : 1];
            ranks[cell] = rank;
            Incidence.nodes(mesh, cell).map(model.path::node).forEach(node -> side[node] = Math.max(side[node], rank));
        }
        moving = IntStream.range(0, mesh.nodeCount())
                .map(model.path::node)
                .mapToDouble(node -> node < 0 || highest[0][node] == EMPTY
                        ? 0
                        : (1 + Math.signum(highest[0][node] - highest[1][node])) / 2)
                .toArray();
    }

    static Force on(MeshGroup region, MagneticFields fields, MagneticModel model) {
        var work = new VirtualWork(fields, model, region);
        for (int cell = 0; cell < work.ranks.length; cell++) {
            if (work.body.get(cell)
                    || (work.ranks[cell] != MAGNETIC
                            && Incidence.nodes(work.mesh, cell).anyMatch(node -> work.moving[node] > 0))) {
                work.addVolume(cell);
                work.addFaces(cell);
            }
        }
        return new Force(work.force, work.torque, work.cut);
    }

    private void addVolume(int cell) {
        if (ranks[cell] == MAGNETIC) {
            return;
        }
        basis.forEachPoint(IntStream.of(cell), (at, same) -> {
            double phi = 0;
            double[] slope = new double[3];
            for (int k = 0; k < at.type().nodeCount(); k++) {
                double share = moving[mesh.cellNode(cell, k)];
                phi += share * at.phi(k);
                Vectors.addScaled(share, Arrays.copyOfRange(at.gradients, 3 * k, 3 * k + 3), slope);
            }
            double[][] b = fields.fluxDensityAt(at);
            double[][] j = fields.currentAt(cell, at);
            for (int part = 0; part < b.length; part++) {
                double[] lorentz = Triples.times((body.get(cell) ? 1 : 0) - phi, Triples.cross(j[part], b[part]));
                add(at.weight() / b.length, Triples.minus(lorentz, stress(b[part], slope)), at.position());
            }
        });
    }

    private void addFaces(int cell) {
        for (int k = 0; k < mesh.cellType(cell).facetCount(); k++) {
            int facet = mesh.cellFacet(cell, k);
            int other = mesh.facetCell(facet, 0) + mesh.facetCell(facet, 1) - cell;
            cut |= other < 0 && body.get(cell);
            if (other < 0
                    ? !model.space.seams().facets.get(facet)
                    : ranks[cell] == MAGNETIC && ranks[other] == MAGNETIC && !body.get(other)) {
                addGap(facet, cell, other);
            }
        }
    }

    private void addGap(int facet, int cell, int other) {
        int[] corners = mesh.facetNodes(facet);
        double[][] b = fluxDensityOn(corners, cell);
        double[] place = basis.position();
        double[] area = Incidence.area(mesh, corners);
        double[] normal = Triples.times(
                Math.signum(Vectors.dot(area, Triples.minus(place, mesh.centroid(cell)))), Triples.unit(area));
        double[][] h = model.materials.fieldStrength(cell, b);
        double[][] beyond = other < 0 ? h : model.materials.fieldStrength(other, fluxDensityOn(corners, other));
        double along = other < 0 && !model.path.isWall(facet) ? 0 : MagneticProblem.MU_0 / 2;
        double share = ranks[cell] == MAGNETIC
                ? 1
                : Arrays.stream(corners)
                        .mapToDouble(node -> moving[node])
                        .average()
                        .orElseThrow();
        for (int part = 0; part < b.length; part++) {
            double[] inGap = Triples.plus(
                    Triples.times(Vectors.dot(b[part], normal), normal),
                    along,
                    Triples.across(Triples.plus(h[part], 1, beyond[part]), normal));
            add(share * Vectors.norm(area) / b.length, stress(inGap, normal), place);
        }
    }

    /** At the middle of one of a cell's faces, where it leaves the basis. */
    private double[][] fluxDensityOn(int[] corners, int cell) {
        CellType type = mesh.cellType(cell);
        double[] xi = new double[3];
        for (int k = 0; k < 3 * type.nodeCount(); k++) {
            int node = mesh.cellNode(cell, k / 3);
            xi[k % 3] += Arrays.stream(corners).anyMatch(corner -> corner == node)
                    ? (double) type.referenceCoordinate(k / 3, k % 3) / corners.length
                    : 0;
        }
        basis.setCell(cell);
        basis.setPoint(xi);
        return fields.fluxDensityAt(basis);
    }

    /** Maxwell's stress in vacuum, times a vector. */
    private static double[] stress(double[] b, double[] vector) {
        return Triples.times(
                1 / MagneticProblem.MU_0,
                Triples.plus(Triples.times(Vectors.dot(b, vector), b), -Vectors.dot(b, b) / 2, vector));
    }

    private void add(double weight, double[] density, double[] place) {
        Vectors.addScaled(weight, density, force);
        Vectors.addScaled(weight, Triples.cross(place, density), torque);
    }
}
