package org.curlew.problems;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A file that may be part of a system: its name in a folder, and the option that names it anywhere else, as which it prints. */
public enum SystemFile {
    MATRIX("A", "A, in place of INPUT."),
    GRADIENT("G", "G, to go with --matrix. A Poisson-like matrix needs none."),
    COORDS("coords", "The positions of G's columns. They are optional, and help among stretched cells."),
    GRADIENT_FULL("G_full", "G with columns for the Dirichlet nodes too, beside --gradient or in its place."),
    COORDS_FULL("coords_full", "The positions of that gradient's columns."),
    DEFINITE("A_definite", "For a wave problem K - k^2 M, the matrix to precondition with: K + k^2 M."),
    P_LOWEST("P_lowest", "For elements of higher order, each edge's lowest-order function as a column."),
    G_LOWEST("G_lowest", "The gradient of that lowest order."),
    NEAR_KERNEL(
            "near_kernel",
            "For a matrix without G, vectors that it nearly takes to zero, as columns; in elasticity, the rigid motions."),
    RHS("b", "b, or several as columns. Default: the folder's b.mtx, or else seeded random values."),
    MASS("M", "M. Default: the folder's M.mtx. On a mesh, --beta is the permittivity, by default 1."),
    /** In a folder, it takes the place of A in an eigenproblem. It has no option. */
    CURL_CURL("K", "");

    // The first that exists wins.
    private static final String ENDINGS =
            ".mtx .mtx.gz .txt .dat .00000 .npz .npy .mat .petsc .bin .m .csv .tsv .00000.bin";

    public final String help;
    private final String stem;

    SystemFile(String stem, String help) {
        this.stem = stem;
        this.help = help;
    }

    /** Whether a file of this name in a folder may be read as part of its system. */
    public static boolean isPartOfSystem(String file) {
        String rankless = file.replaceFirst("\\.\\d{5}$", ".00000");
        return Stream.of(values()).flatMap(SystemFile::names).anyMatch(rankless::equals);
    }

    /** The name under which it is written. */
    public String fileName() {
        return stem + ".mtx";
    }

    Optional<Path> in(Path folder) {
        return names().map(folder::resolve).filter(Files::exists).findFirst();
    }

    private Stream<String> names() {
        return Stream.of(ENDINGS.split(" ", -1)).map(stem::concat);
    }

    @Override
    public String toString() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
