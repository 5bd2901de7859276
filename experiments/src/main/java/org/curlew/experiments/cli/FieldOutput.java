package org.curlew.experiments.cli;

import static org.curlew.workbench.report.Words.format;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeField;
import org.curlew.fem.EdgeField.Energy;
import org.curlew.gamg.ranks.Collective;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.io.Frame;
import org.curlew.mesh.io.Vtu;
import org.curlew.problems.AssembledMesh;
import org.curlew.problems.Share;
import org.curlew.sparse.ComplexVector;
import org.curlew.workbench.report.Json;
import org.jspecify.annotations.Nullable;

/** The solutions as fields on their mesh: a VTU file, and the energy by region. */
final class FieldOutput {
    private final AssembledMesh assembly;

    private final Collective ranks;
    // For each solution, its real part and any imaginary one.
    private final List<List<EdgeField>> fields;

    /** The fields on this rank's cells. */
    FieldOutput(AssembledMesh assembly, List<ComplexVector> solutions, boolean complex, Collective ranks) {
        this.assembly = assembly;
        this.ranks = ranks;

        fields = solutions.stream().map(x -> assembly.field(x, complex)).toList();
    }

    /** Whether {@code --out} asks for a field; refuses if this problem cannot give one. */
    static boolean isAskedFor(Path out, Share problem, boolean inPieces) {
        String name = out.toString().toLowerCase(Locale.ROOT);
        boolean vtu = isVtu(out) || (inPieces && name.endsWith(".pvtu"));
        if (!vtu && name.matches("(?s).*\\.(vtk|pvtu|pvd|xdmf|msh)")) {
            throw new InputException(
                    "--out " + out + ": fields are written as .vtu, or with --ranks as .pvtu, and x alone as .mtx");
        }
        if (vtu && problem.assembly().isEmpty()) {
            throw new InputException("--out " + out + " needs a mesh, and " + problem.name()
                    + " has only matrices; give a Gmsh file, or write x with --out x.mtx");
        }
        return vtu;
    }

    static boolean isVtu(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.vtu(\\.gz)?");
    }

    /** Writes the fields, and further vectors on the cells. Returns the names of all. */
    Set<String> write(Path file, Map<String, double[]> further) {
        Map<String, double[]> vectors = new TreeMap<>(further);
        for (int k = 0; k < fields.size(); k++) {
            List<EdgeField> parts = fields.get(k);
            for (int part = 0; part < parts.size(); part++) {
                String suffix = (fields.size() == 1 ? "" : "_" + (k + 1))
                        + (parts.size() == 1 ? "" : part == 0 ? "_re" : "_im");
                vectors.put("field" + suffix, parts.get(part).cellValues());
                vectors.put("curl" + suffix, parts.get(part).cellCurls());
            }
        }
        Frame frame = assembly.file().map(AssembledMesh.FromFile::frame).orElse(Frame.IDENTITY);
        Vtu.write(file, assembly.discretisation().mesh(), frame, vectors);
        return vectors.keySet();
    }

    /** A source's divergence is balanced by the mass term alone. So where nobody chose beta, that part of x is arbitrary. */
    Optional<String> divergenceWarning() {
        if (assembly.file().filter(AssembledMesh.FromFile::defaultBeta).isEmpty()) {
            return Optional.empty();
        }
        Map<String, Double> terms = energies(fields.get(0), null);
        double mass = terms.getOrDefault("mass", 0.0);
        return mass > terms.getOrDefault("curl", 0.0)
                ? Optional.of(
                        "the mass term holds most of the energy, though beta is only the default: the source's divergence dominates x;"
                                + " give --beta 0 for a static field or sigma/dt for a time step, or let 'curlew magnetics' make a coil's current")
                : Optional.empty();
    }

    /** The first solution's energies in the whole mesh, by name. */
    Map<String, Double> mainResults() {
        Map<String, Double> results = new LinkedHashMap<>();
        energies(fields.get(0), null)
                .forEach((term, value) -> results.put(term.equals("loss") ? term : term + " energy", value));
        return results;
    }

    void printEnergies(PrintWriter out) {
        List<MeshGroup> regions = regions();
        for (int k = 0; k < fields.size(); k++) {
            List<EdgeField> parts = fields.get(k);
            out.println();
            String title = fields.size() == 1 ? "energy in" : "energy for right-hand side " + (k + 1) + " in";
            String loss = parts.size() == 1 ? "" : format(" %13s", "loss");
            out.println(format("%13s %13s %13s%s  %s", "curl", "mass", "total", loss, title));
            regions.forEach(region -> printRow(out, energies(parts, region), region.name()));
            printRow(out, energies(parts, null), "the whole mesh");
        }
    }

    /** One for each solution. */
    List<Json> energiesAsJson() {
        List<MeshGroup> regions = regions();
        return fields.stream()
                .map(parts ->
                        toJson(parts, null).put("regions", regions.stream().map(region -> toJson(parts, region))))
                .toList();
    }

    private Json toJson(List<EdgeField> parts, @Nullable MeshGroup region) {
        Json json = region == null
                ? new Json()
                : new Json().put("name", region.name()).put("tag", region.tag());
        energies(parts, region).forEach((name, value) -> json.put(name, Json.finite(value)));
        return json;
    }

    /** The mesh's regions, and the cells that they leave if there are both. */
    private List<MeshGroup> regions() {
        Mesh mesh = assembly.discretisation().mesh();
        List<MeshGroup> regions = new ArrayList<>(mesh.regions());
        var rest = new BitSet();
        rest.set(0, mesh.cellCount());
        regions.forEach(region -> Arrays.stream(region.members()).forEach(rest::clear));
        if (!regions.isEmpty() && ranks.sum(rest.cardinality()) > 0) {
            regions.add(new MeshGroup(
                    mesh.dimension(), 0, "no region", rest.stream().toArray()));
        }
        return regions;
    }

    /** The terms of x*Ax / 2 by name, in a region or the whole mesh. The loss is its imaginary part. */
    private Map<String, Double> energies(List<EdgeField> parts, @Nullable MeshGroup region) {
        Energy real =
                energy(parts, region, assembly.mu().real(), assembly.beta().real());
        Map<String, Double> terms = new LinkedHashMap<>();
        terms.put("curl", real.curl());
        terms.put("mass", real.mass());
        terms.put("total", real.total());
        if (parts.size() > 1) {
            terms.put(
                    "loss",
                    energy(
                                    parts,
                                    region,
                                    assembly.mu().imaginary(),
                                    assembly.beta().imaginary())
                            .total());
        }
        terms.replaceAll((name, value) -> ranks.sum(value));
        return terms;
    }

    private Energy energy(List<EdgeField> parts, @Nullable MeshGroup region, Coefficient mu, Coefficient factor) {
        return parts.stream()
                .map(part -> region == null ? part.energy(mu, factor) : part.energy(region, mu, factor))
                .reduce((one, other) -> new Energy(one.curl() + other.curl(), one.mass() + other.mass()))
                .orElseThrow();
    }

    private static void printRow(PrintWriter out, Map<String, Double> terms, String name) {
        terms.values().forEach(value -> out.print(format("%13.6e ", value)));
        out.println(" " + name);
    }
}
