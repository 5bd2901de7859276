package org.curlew.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.io.InputException;

/**
 * The plan of one table.
 *
 * @param table its number in the paper, or past those for our own
 * @param name the stem of its files
 * @param remarks where the set-up or the results differ from the paper's, and why
 */
record Study(int table, String name, String title, String family, List<String> remarks) {
    static final int MOST_LEVELS = 20;
    private static final int LAST_OF_PAPER = 4;

    private static final String PCG_NORM = "The paper does not say in which norm PCG measures its residual. Ours is the"
            + " true residual's 2-norm. Many PCG codes take the preconditioner's norm, which usually stops sooner; that"
            + " count is in the column 'own norm' of the full table.";
    private static final String TWO_READINGS = "In the paper mu alternates 'with every vertical line of elements'. That"
            + " can mean stripes centred on the vertical mesh lines, or whole columns of squares. Neither reading gives"
            + " the paper's counts, so both are shown beside them.";
    private static final String OTHER_MESH =
            "The paper's Delaunay points and regions are not published. Our base mesh has"
                    + " the same numbers of nodes, edges and cells, which fixes the sizes and complexities of Geo and Ref, but"
                    + " not the iterations.";
    private static final String OUTLIERS =
            "Ref's stand-alone cycles vary with L, where the paper's do not. Our jump in mu meets the right wall at a"
                    + " slant, and at some L leaves a few soft cells there. The paper's smoother has no patches at the wall's nodes, so one or two errors"
                    + " in those cells stay slow. They set the stand-alone rate, and cost PCG an iteration or two. With patches at the wall's nodes too, Ref"
                    + " takes 8 or 9 cycles at every L.";
    private static final String NUMBERING =
            "Alg depends on the order of the nodes. Refinement numbers the coarse mesh's"
                    + " nodes first, and in that order Alg finds the refinement again. 'Alg shuffled' has the nodes in a seeded"
                    + " random order, and the published Alg stands beside it. The paper's order is not known, so Alg's complexities differ in either."
                    + " Agglomeration runs on the shuffled order too.";
    private static final String CORNERS =
            "The stand-alone rate is set by the diagonals in two corners. Their rows of G are empty, so no"
                    + " Schwarz patch holds them and only l1-Jacobi reaches them. These tables keep that, and"
                    + " the same order of steps before and after the coarse correction; 'curlew solve' gives"
                    + " such edges patches, and needs fewer iterations.";
    private static final String STRIPES = "Here the stripes cut every square in two, along its diagonal.";
    private static final String COLUMNS =
            "Here mu is constant in each column of squares. The published figures are the same as above.";
    private static final String BLOCKS =
            "The column 'largest block' of the full table shows the cause of the decay that the paper"
                    + " describes. Agglomeration chooses its blocks first, so that they stay small.";
    private static final String IN_SPACE =
            "The paper has no results in 3D. Ref extends into the coarse faces first, and then into the"
                    + " cells. Alg keeps the paper's nodes and paths; where its interior blocks are large, P is a sparse stand-in for the ideal one, which commutes.";
    private static final String BETWEEN_WALLS =
            "Many edges of these tetrahedra join two boundary nodes, so the paper's smoother has no patch for"
                    + " them, and they slow every method. The smoother schwarz-l1 gives them patches.";
    private static final String PATCHES = "Mu is 10 and 0.1 in irregular patches that follow no coarse mesh.";
    private static final List<Study> ALL = List.of(
            new Study(1, "uniform_tri", "uniform triangular mesh", "uniform", List.of(PCG_NORM, CORNERS)),
            new Study(2, "jump_tri", "jumps in stripes", "stripes", List.of(TWO_READINGS, STRIPES)),
            new Study(2, "jump_tri_columns", "jumps in columns, the other reading", "columns", List.of(COLUMNS)),
            new Study(
                    3,
                    "delaunay_jump",
                    "Delaunay mesh with jumps",
                    "delaunay",
                    List.of(OTHER_MESH, OUTLIERS, NUMBERING, BLOCKS)),
            new Study(
                    4,
                    "delaunay_2grid",
                    "Delaunay mesh with jumps, two levels",
                    "delaunay",
                    List.of(OTHER_MESH, OUTLIERS, NUMBERING)),
            new Study(5, "uniform_tet", "uniform tetrahedra", "cube", List.of(IN_SPACE, BETWEEN_WALLS)),
            new Study(5, "uniform_hex", "uniform hexahedra", "hexahedra", List.of(IN_SPACE)),
            new Study(
                    6, "jump_tet", "tetrahedra with jumps", "cube-patches", List.of(IN_SPACE, PATCHES, BETWEEN_WALLS)),
            new Study(6, "jump_hex", "hexahedra with jumps", "hexahedra-patches", List.of(IN_SPACE, PATCHES)));

    /** One method on one gallery family.
     *
     * @param file what its CSV file's name adds to the study's; empty for the paper's three columns
     * @param label its name in prose
     * @param heading its name above a narrow column
     * @param colour the same in every table
     * @param isInPaper whether the published figures stand beside it
     */
    record Series(
            String coarsening,
            String family,
            String file,
            String label,
            String heading,
            int colour,
            boolean isInPaper) {
        /** What the short heading stands for. */
        String meaning() {
            return heading.equals("Ours") ? "agglomeration, Curlew's own method" : label;
        }

        /** The end of its columns' names in a CSV file. */
        String key() {
            return heading.startsWith("New") ? file.substring(1) : coarsening;
        }
    }

    /** The studies for a table's number: one, or one for each reading of the paper. */
    static List<Study> of(int table) {
        List<Study> studies = ALL.stream().filter(study -> study.table == table).toList();
        if (studies.isEmpty()) {
            throw new InputException(
                    "there is no table " + table + "; choose from the paper's 1 to 4, and our 5 and 6");
        }
        return studies;
    }

    List<Integer> levelsUpTo(int maxLevel) {
        int first = table <= 2 ? 4 : isOurs() ? 2 : 3;
        int last = table == 1 ? 8 : table == 2 ? 7 : 5;
        if (maxLevel < first) {
            throw new InputException(
                    "table " + table + " starts at level " + first + "; raise --max-level to that at least");
        }
        return IntStream.rangeClosed(first, Math.min(last, maxLevel)).boxed().toList();
    }

    int mostLevels() {
        return table == 4 ? 2 : MOST_LEVELS;
    }

    boolean isOurs() {
        return table > LAST_OF_PAPER;
    }

    /** Its columns: Geo, Ref and Alg, and then those that the paper does not have, with the user's guests last. On the Delaunay mesh, the paper's Alg is the shuffled one. */
    List<Series> series(List<String> guests, Catalogue catalogue) {
        boolean delaunay = family.equals("delaunay");
        String hardest = delaunay ? "delaunay-shuffled" : family;
        List<Series> series = new ArrayList<>(List.of(
                new Series("geo", family, "", "Geo", "Geo", 0, !isOurs()),
                new Series("ref", family, "", "Ref", "Ref", 1, !isOurs()),
                new Series("alg", family, "", "Alg", "Alg", 2, !isOurs() && !delaunay)));
        if (delaunay) {
            series.add(new Series("alg", hardest, "_shuffled", "Alg shuffled", "Shuf", 3, true));
        }
        if (!isOurs()) {
            series.add(
                    new Series("agglomeration", hardest, "_agglomeration", "Agglomeration (ours)", "Ours", 4, false));
        }
        for (int k = 0; k < guests.size(); k++) {
            String guest = guests.get(k);
            String own = catalogue.needsMesh(guest) ? family : hardest;
            String number = guests.size() == 1 ? "" : Integer.toString(k + 1);
            series.add(new Series(
                    guest,
                    own,
                    "_new" + number,
                    guest + (own.equals(family) ? "" : ", shuffled"),
                    "New" + number,
                    5 + k,
                    false));
        }
        return series;
    }

    String caption() {
        return "Table " + table + (isOurs() ? " (ours, not in the paper): " : ": ") + title;
    }
}
