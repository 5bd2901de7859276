package org.curlew.problems;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.curlew.io.InputException;
import org.curlew.io.files.TextScanner;

/** Meshes in the formats of other programs, which are not read but have a way into Gmsh's. */
final class ForeignMeshes {
    private static final String BY_GMSH = "gmsh FILE -save -format msh41 -o mesh.msh";
    private static final String BY_MESHIO = "meshio convert FILE mesh.msh --output-format gmsh22";

    private ForeignMeshes() {}

    /** Refuses a file that is named like such a mesh, unless it is one of Gmsh's after all. */
    static void refuse(Path file) {
        String ending = file.toString().toLowerCase(Locale.ROOT).replaceFirst(".*?(\\.\\w+)?(\\.gz)?$", "$1");
        String kindAndCure = switch (ending) {
            case ".unv" -> "a UNV mesh; convert it: " + BY_GMSH;
            case ".bdf", ".nas" -> "a Nastran mesh; convert it: " + BY_GMSH;
            case ".vtk" -> "a VTK mesh; convert it: " + BY_GMSH;
            case ".vtu" -> "a VTU mesh; convert it: " + BY_MESHIO;
            case ".vol" -> "a Netgen mesh; export it from Netgen in the 'Gmsh2 Format'";
            case ".mesh" -> "an MFEM or Medit mesh; save one of MFEM by Mesh::PrintVTK, and convert either: " + BY_GMSH;
            default -> "";
        };
        if (kindAndCure.isEmpty() || !Files.isRegularFile(file)) {
            return;
        }
        try (TextScanner in = TextScanner.open(file)) {
            if (!in.hasNext() || !in.peekAhead().contains("$MeshFormat")) {
                throw new InputException("only Gmsh meshes are read, and " + file + " seems to be " + kindAndCure);
            }
        }
    }
}
