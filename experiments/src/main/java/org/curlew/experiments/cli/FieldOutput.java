package org.curlew.experiments.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.curlew.experiments.problem.Problem;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeField;
import org.curlew.fem.EdgeField.Energy;
import org.curlew.gamg.krylov.Solution;
import org.curlew.io.InputException;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.io.Frame;
import org.curlew.mesh.io.Vtu;

/** The solutions as fields on their mesh: a VTU file, and the energy by region. */
final class FieldOutput {
    private final Discretisation assembled;
    private final Frame frame;
    private final List<EdgeField> fields;

    private FieldOutput(Discretisation assembled, Frame frame, List<Solution> solutions) {
        this.assembled = assembled;
        this.frame = frame;
        fields = solutions.stream().map(s -> assembled.space().field(s.x())).toList();
    }

    /** Nothing without a mesh, nor for a gallery problem with a random b whose field nobody asked for. */
    static Optional<FieldOutput> of(Problem problem, List<Solution> solutions, boolean askedFor) {
        boolean wanted = askedFor || problem.frame().isPresent() || !problem.hasRandomRightHandSide();
        return problem.discretisation()
                .filter(assembled -> wanted)
                .map(assembled -> new FieldOutput(assembled, problem.frame().orElse(Frame.IDENTITY), solutions));
    }

    /** Whether {@code --out} asks for a field; refuses if this problem cannot give one. */
    static boolean isAskedFor(Path out, Problem problem) {
        String name = out.toString().toLowerCase(Locale.ROOT);
        if (name.matches("(?s).*\\.(vtk|pvtu|pvd|xdmf|msh)")) {
            throw new InputException("--out " + out + ": fields are written as .vtu, and x alone as .mtx");
        }
        boolean vtu = name.endsWith(".vtu") || name.endsWith(".vtu.gz");
        if (vtu && problem.discretisation().isEmpty()) {
            throw new InputException("--out " + out + " needs a mesh, and " + problem.name()
                    + " has only matrices; give a Gmsh file, or write x with --out x.mtx");
        }
        return vtu;
    }

    void write(Path file) {
        Map<String, double[]> vectors = new HashMap<>();
        for (int k = 0; k < fields.size(); k++) {
            String suffix = fields.size() == 1 ? "" : "_" + (k + 1);
            vectors.put("field" + suffix, fields.get(k).cellValues());
            vectors.put("curl" + suffix, fields.get(k).cellCurls());
        }
        Vtu.write(file, assembled.mesh(), frame, vectors);
    }

    void printEnergies(PrintWriter out) {
        List<MeshGroup> regions = regions();
        for (int k = 0; k < fields.size(); k++) {
            EdgeField field = fields.get(k);
            out.println();
            String title = fields.size() == 1 ? "energy in" : "energy for right-hand side " + (k + 1) + " in";
            out.println(Console.format("%13s %13s %13s  %s", "curl", "mass", "total", title));
            regions.forEach(region -> printRow(out, energy(field, region), region.name()));
            printRow(out, field.energy(assembled.mu(), assembled.beta()), "the whole mesh");
        }
    }

    /** Adds {@code energy} to each of the report's solutions, and the first of them to the report itself. */
    void addEnergies(JsonObject report) {
        List<MeshGroup> regions = regions();
        for (int k = 0; k < fields.size(); k++) {
            JsonObject whole = toJson(fields.get(k).energy(assembled.mu(), assembled.beta()), new JsonObject());
            var parts = new JsonArray();
            for (MeshGroup region : regions) {
                var part = new JsonObject();
                part.addProperty("name", region.name());
                part.addProperty("tag", region.tag());
                parts.add(toJson(energy(fields.get(k), region), part));
            }
            whole.add("regions", parts);
            report.getAsJsonArray("solutions").get(k).getAsJsonObject().add("energy", whole);
            if (k == 0) {
                report.add("energy", whole);
            }
        }
    }

    /** The mesh's regions, and the cells that they leave if there are both. */
    private List<MeshGroup> regions() {
        Mesh mesh = assembled.mesh();
        List<MeshGroup> regions = new ArrayList<>(mesh.regions());
        var rest = new BitSet();
        rest.set(0, mesh.cellCount());
        regions.forEach(region -> Arrays.stream(region.members()).forEach(rest::clear));
        if (!regions.isEmpty() && !rest.isEmpty()) {
            regions.add(new MeshGroup(
                    mesh.dimension(), 0, "no region", rest.stream().toArray()));
        }
        return regions;
    }

    private Energy energy(EdgeField field, MeshGroup region) {
        return field.energy(region, assembled.mu(), assembled.beta());
    }

    private static void printRow(PrintWriter out, Energy energy, String name) {
        out.println(Console.format("%13.6e %13.6e %13.6e  %s", energy.curl(), energy.mass(), energy.total(), name));
    }

    private static JsonObject toJson(Energy energy, JsonObject json) {
        json.addProperty("curl", SolveReport.finite(energy.curl()));
        json.addProperty("mass", SolveReport.finite(energy.mass()));
        json.addProperty("total", SolveReport.finite(energy.total()));
        return json;
    }
}
