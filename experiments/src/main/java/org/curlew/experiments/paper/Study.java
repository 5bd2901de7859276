package org.curlew.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.workbench.report.Words;

/**
 * The plan of one table.
 *
 * @param table its number in the paper
 * @param name the stem of its files
 * @param title what it is about
 * @param family the gallery's name for its problem
 * @param remarks where the set-up or the results differ from the paper's, and why
 */
record Study(int table, String name, String title, String family, List<String> remarks) {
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
                    List.of(OTHER_MESH, OUTLIERS, NUMBERING)));

    /**
     * One method on one gallery family.
     *
     * @param method the method
     * @param family the gallery's name for the problem
     * @param file what its CSV file's name adds to the study's; empty for the paper's three columns
     * @param label its name in prose
     * @param heading its name above a narrow column
     */
    record Series(Method method, String family, String file, String label, String heading) {
        /** Whether the published figures stand beside it. On the Delaunay mesh, the paper's Alg is the shuffled one. */
        boolean isInPaper() {
            return method == Method.ALG ? !family.equals("delaunay") : file.isEmpty();
        }

        /** The same in every table. */
        int colour() {
            return List.of("Geo", "Ref", "Alg", "Shuf", "Ours").indexOf(heading);
        }

        /** What the short heading stands for. */
        String meaning() {
            return method == Method.AGGLOMERATION ? "agglomeration, Curlew's own method" : label;
        }

        /** The end of its columns' names in a CSV file. */
        String key() {
            return Words.of(method);
        }
    }

    /** The studies for a table's number: one, or one for each reading of the paper. */
    static List<Study> of(int table) {
        List<Study> studies = ALL.stream().filter(study -> study.table == table).toList();
        if (studies.isEmpty()) {
            throw new InputException("the paper has no table " + table + "; choose from 1, 2, 3 and 4");
        }
        return studies;
    }

    /** The refinement levels of the paper's rows, without those past a level. */
    List<Integer> levelsUpTo(int maxLevel) {
        int first = table <= 2 ? 4 : 3;
        int last = table == 1 ? 8 : table == 2 ? 7 : 5;
        if (maxLevel < first) {
            throw new InputException(
                    "table " + table + " starts at level " + first + "; raise --max-level to that at least");
        }
        return IntStream.rangeClosed(first, Math.min(last, maxLevel)).boxed().toList();
    }

    /** The limit on the levels of a hierarchy. */
    int mostLevels() {
        return table == 4 ? 2 : Method.MOST_LEVELS;
    }

    /** Its columns: Geo, Ref and Alg, and then those that the paper does not have. */
    List<Series> series() {
        List<Series> series = new ArrayList<>();
        for (Method method : List.of(Method.GEO, Method.REF, Method.ALG)) {
            series.add(new Series(method, family, "", method.label(), method.label()));
        }
        String ours = family;
        if (family.equals("delaunay")) {
            ours = "delaunay-shuffled";
            series.add(new Series(Method.ALG, ours, "_shuffled", "Alg shuffled", "Shuf"));
        }
        series.add(new Series(Method.AGGLOMERATION, ours, "_agglomeration", "Agglomeration (ours)", "Ours"));
        return series;
    }

    String caption() {
        return "Table " + table + ": " + title;
    }
}
