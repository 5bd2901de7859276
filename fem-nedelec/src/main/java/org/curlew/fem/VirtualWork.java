package org.curlew.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;

/**
 * The force on a region, from the work that a small move of its nodes would take. Only the layer of cells round it is then strained, which
 * gives the integral of -T grad phi there, with Maxwell's stress T, and phi = 1 on the nodes that move. For a body that stands free, this is
 * exactly the derivative of the discrete co-energy.
 *
 * <p>Bodies that touch share nodes, and the more magnetic one takes more of each. The integral is then the force density weighted by phi, and
 * what that weight leaves out is added: the Lorentz force on currents, and the pull on each face of magnetic matter, as across a gap of no
 * width. So the forces add up to that on both bodies, and vanish with a body's magnetisation.
 */
final class VirtualWork {
    // Any magnetic cell outweighs these.
    private static final double CARRYING = 1e-30;

    private final MagneticFields fields;
    private final MagneticModel model;
    private final Mesh mesh;
    private final BitSet body = new BitSet();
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
        // For each node, the claims of its cells inside and outside the region.
        double[][] claims = new double[2][mesh.nodeCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double claim =
                    model.materials.contrast(cell) + (body.get(cell) || model.carriesCurrent(cell) ? CARRYING : 0);
            double[] side = claims[body.get(cell) ? 0 : 1];
            Incidence.nodes(mesh, cell).map(model.path::node).forEach(node -> side[node] += claim);
        }
        moving = IntStream.range(0, mesh.nodeCount())
                .map(model.path::node)
                .mapToDouble(node ->
                        node < 0 || claims[0][node] == 0 ? 0 : claims[0][node] / (claims[0][node] + claims[1][node]))
                .toArray();
    }

    static Force on(MeshGroup region, MagneticFields fields, MagneticModel model) {
        var work = new VirtualWork(fields, model, region);
        for (int cell = 0; cell < work.mesh.cellCount(); cell++) {
            if (work.body.get(cell) || Incidence.nodes(work.mesh, cell).anyMatch(node -> work.moving[node] > 0)) {
                work.addCell(cell);
            }
        }
        return new Force(work.force, work.torque, work.cut);
    }

    private void addCell(int cell) {
        boolean strained = Incidence.nodes(mesh, cell).anyMatch(node -> moving[node] != share(cell));
        if (strained) {
            basis.forEachPoint(IntStream.of(cell), (at, same) -> addVolume(cell));
        }
        for (int facet : mesh.cellFacets(cell).toArray()) {
            boolean outer = mesh.cellAcross(facet, cell) < 0;
            cut |= outer && body.get(cell);
            boolean boundary = outer && !model.space.seams().facets.get(facet);
            if (boundary || (strained && model.materials.contrast(cell) > 0)) {
                addFace(facet, cell, boundary);
            }
        }
    }

    private void addVolume(int cell) {
        double[] slope = new double[3];
        for (int k = 0; k < basis.type().nodeCount(); k++) {
            Vectors.addScaled(moving[mesh.cellNode(cell, k)], Triples.at(basis.gradients, k), slope);
        }
        double rest = share(cell) - phi(cell);
        double[][] b = fields.fluxDensityAt(basis);
        double[][] h = model.materials.fieldStrength(cell, b);
        double[][] j = fields.currentAt(cell, basis);
        double weight = basis.weight() / b.length;
        for (int part = 0; part < b.length; part++) {
            double[] lorentz = Triples.times(rest, Triples.cross(j[part], b[part]));
            add(weight, Triples.minus(lorentz, stress(cell, b[part], h[part], slope)));
            Vectors.addScaled(weight * rest, Triples.cross(b[part], h[part]), torque);
        }
    }

    /** In the gap beside a face, B across it and H along it are the materials'. The more permeable side knows that H better. */
    private void addFace(int facet, int cell, boolean boundary) {
        int[] corners = mesh.facetNodes(facet);
        int other = mesh.cellAcross(facet, cell);
        int beyond = other < 0 ? cell : other;
        double trust = 1 / (1 + model.materials.mu.in(mesh, cell) / model.materials.mu.in(mesh, beyond));
        double[] area = Incidence.area(mesh, corners);
        double along = boundary && !model.path.isWall(facet) ? 0 : MagneticProblem.MU_0;
        for (int corner : corners) {
            double[][] hBeyond = model.materials.fieldStrength(beyond, fluxDensityNear(corner, corners, beyond));
            double[][] b = fluxDensityNear(corner, corners, cell);
            double[][] h = model.materials.fieldStrength(cell, b);
            double[] normal = Triples.times(
                    Math.signum(Triples.dot(area, Triples.minus(basis.position(), mesh.centroid(cell)))),
                    Triples.unit(area));
            double weight = Vectors.norm(area) / corners.length / b.length;
            for (int part = 0; part < b.length; part++) {
                double[] across = Triples.times(Triples.dot(b[part], normal), normal);
                double[] tangential = Triples.across(h[part], normal);
                double[] correction =
                        Triples.times(trust, Triples.across(Triples.minus(hBeyond[part], h[part]), normal));
                double[] pull = Triples.plus(
                        Triples.minus(
                                stressInVacuum(Triples.plus(across, MagneticProblem.MU_0, tangential), normal),
                                stress(cell, b[part], h[part], normal)),
                        Triples.dot(Triples.plus(b[part], -MagneticProblem.MU_0, h[part]), correction),
                        normal);
                add(weight * (share(cell) - phi(cell)), pull);
                add(boundary ? weight * phi(cell) : 0, stressInVacuum(Triples.plus(across, along, tangential), normal));
            }
        }
    }

    /** At a face's Gauss point, where it leaves the basis. */
    private double[][] fluxDensityNear(int corner, int[] corners, int cell) {
        CellType type = mesh.cellType(cell);
        double lean = corners.length == 3 ? 0.5 : Math.sqrt(1.0 / 3);
        double[] xi = new double[3];
        for (int k = 0; k < 3 * type.nodeCount(); k++) {
            int node = mesh.cellNode(cell, k / 3);
            if (Arrays.stream(corners).anyMatch(other -> other == node)) {
                xi[k % 3] += type.referenceCoordinate(k / 3, k % 3)
                        * ((1 - lean) / corners.length + (node == corner ? lean : 0));
            }
        }
        basis.setCell(cell);
        basis.setPoint(xi);
        return fields.fluxDensityAt(basis);
    }

    private double share(int cell) {
        return body.get(cell) ? 1 : 0;
    }

    private double phi(int cell) {
        return IntStream.range(0, basis.type().nodeCount())
                .mapToDouble(k -> moving[mesh.cellNode(cell, k)] * basis.phi(k))
                .sum();
    }

    /** Maxwell's stress in a cell's material, times a vector. */
    private double[] stress(int cell, double[] b, double[] h, double[] vector) {
        return Triples.plus(
                Triples.times(Triples.dot(b, vector), h),
                model.materials.energy(cell, b, h) - Triples.dot(b, h),
                vector);
    }

    private static double[] stressInVacuum(double[] b, double[] vector) {
        return Triples.times(
                1 / MagneticProblem.MU_0,
                Triples.plus(Triples.times(Triples.dot(b, vector), b), -Triples.dot(b, b) / 2, vector));
    }

    private void add(double weight, double[] density) {
        Vectors.addScaled(weight, density, force);
        Vectors.addScaled(weight, Triples.cross(basis.position(), density), torque);
    }
}
