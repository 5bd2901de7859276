package org.curlew.gamg.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/** The matrices A, P'AP, ... and the coarse spaces between them; immutable. Level 0 is the finest. */
public final class Hierarchy {
    private final List<CsrMatrix> matrices = new ArrayList<>();
    private final List<CoarseSpace> spaces = new ArrayList<>();

    private Hierarchy(CsrMatrix a) {
        matrices.add(a);
    }

    /**
     * Coarsens until a level has at most {@code coarsestSize} unknowns, there are {@code maxLevels} levels, or the
     * coarsening returns nothing, an empty space or one that is no smaller.
     */
    public static Hierarchy build(CsrMatrix a, Coarsening coarsening, int coarsestSize, int maxLevels) {
        var hierarchy = new Hierarchy(a);
        Coarsening current = coarsening;
        while (hierarchy.coarsest().numRows() > coarsestSize && hierarchy.levelCount() < maxLevels) {
            Optional<Coarsening.Step> step = current.coarsen(hierarchy.coarsest());
            if (step.isEmpty() || !hierarchy.isCoarsenedBy(step.get().space().restriction())) {
                break;
            }
            hierarchy.extend(step.get().space());
            current = step.get().next();
        }
        return hierarchy;
    }

    /** The hierarchy for new values on the same pattern: the splittings stay, and P and the matrices are redone. */
    public Hierarchy updated(CsrMatrix a) {
        var hierarchy = new Hierarchy(a);
        for (CoarseSpace space : spaces) {
            hierarchy.extend(space.updated(hierarchy.coarsest()));
        }
        return hierarchy;
    }

    /** The number of levels, the coarsest included. */
    public int levelCount() {
        return matrices.size();
    }

    /** A level's matrix. */
    public CsrMatrix matrix(int level) {
        return matrices.get(level);
    }

    /** The coarse space of any level but the coarsest. */
    public CoarseSpace coarseSpace(int level) {
        return spaces.get(level);
    }

    /** The stored entries of all matrices, over those of the finest. */
    public double operatorComplexity() {
        return complexity(CsrMatrix::entryCount);
    }

    /** The unknowns of all levels, over those of the finest. */
    public double gridComplexity() {
        return complexity(CsrMatrix::numRows);
    }

    /** A table of the levels, and the complexities. */
    @Override
    public String toString() {
        var table = new StringBuilder("level    unknowns      entries  per row\n");
        for (int level = 0; level < levelCount(); level++) {
            CsrMatrix a = matrix(level);
            double perRow = (double) a.entryCount() / Math.max(1, a.numRows());
            table.append(
                    String.format(Locale.ROOT, "%5d %11d %12d %8.1f\n", level, a.numRows(), a.entryCount(), perRow));
        }
        return table
                + String.format(
                        Locale.ROOT,
                        "operator complexity %.3f, grid complexity %.3f",
                        operatorComplexity(),
                        gridComplexity());
    }

    private CsrMatrix coarsest() {
        return matrices.get(matrices.size() - 1);
    }

    private boolean isCoarsenedBy(CsrMatrix restriction) {
        if (restriction.numColumns() != coarsest().numRows()) {
            throw new InputException(
                    "the coarsening gave a P with " + restriction.numColumns() + " rows on level " + (levelCount() - 1)
                            + "; it needs one for each of the " + coarsest().numRows() + " unknowns");
        }
        return restriction.numRows() > 0 && restriction.numRows() < restriction.numColumns();
    }

    private void extend(CoarseSpace space) {
        matrices.add(space.coarseMatrix(coarsest()));
        spaces.add(space);
    }

    private double complexity(ToIntFunction<CsrMatrix> size) {
        double finest = size.applyAsInt(matrix(0));
        return finest == 0 ? 1 : matrices.stream().mapToDouble(size::applyAsInt).sum() / finest;
    }
}
