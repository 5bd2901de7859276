package org.curlew.gamg.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/** The matrices A, P'AP, ... and the coarse spaces between them; immutable. Level 0 is the finest. */
public final class Hierarchy {
    private final List<Supplier<CsrMatrix>> matrices = new ArrayList<>();
    private final List<Integer> sizes = new ArrayList<>();
    private final List<Integer> entryCounts = new ArrayList<>();
    private final List<CoarseSpace> spaces = new ArrayList<>();

    private String remark = "";

    private Hierarchy(Supplier<CsrMatrix> finest, int size, int entries) {
        matrices.add(finest);
        sizes.add(size);
        entryCounts.add(entries);
    }

    private Hierarchy(CsrMatrix a) {
        this(() -> a, a.numRows(), a.entryCount());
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

    /** This hierarchy without its hold on the finest matrix, for a caller who keeps that in a smaller form. */
    public Hierarchy fetchingFinestFrom(Supplier<CsrMatrix> finest) {
        var hierarchy = new Hierarchy(finest, sizes.get(0), entryCounts.get(0));
        for (int level = 1; level < levelCount(); level++) {
            hierarchy.add(spaces.get(level - 1), matrix(level));
        }
        return hierarchy;
    }

    /** This hierarchy without its coarsest level, of which it must have two at least. */
    public Hierarchy withoutCoarsest() {
        var hierarchy = new Hierarchy(matrices.get(0), sizes.get(0), entryCounts.get(0));
        for (int level = 1; level + 1 < levelCount(); level++) {
            hierarchy.add(spaces.get(level - 1), matrix(level));
        }
        return hierarchy;
    }

    /** The number of levels, the coarsest included. */
    public int levelCount() {
        return matrices.size();
    }

    /** A level's matrix. */
    public CsrMatrix matrix(int level) {
        return matrices.get(level).get();
    }

    /** The stored entries of a level's matrix. */
    public int entryCount(int level) {
        return entryCounts.get(level);
    }

    /** The coarse space of any level but the coarsest. */
    public CoarseSpace coarseSpace(int level) {
        return spaces.get(level);
    }

    /** A new vector of the finest level: one of any level, interpolated. */
    public double[] toFinest(int level, double[] vector) {
        double[] fine = vector.clone();
        for (int above = level - 1; above >= 0; above--) {
            fine = spaces.get(above).prolongation().times(fine);
        }
        return fine;
    }

    /** The stored entries of all matrices, over those of the finest. */
    public double operatorComplexity() {
        return table().operatorComplexity();
    }

    /** The unknowns of all levels, over those of the finest. */
    public double gridComplexity() {
        return table().gridComplexity();
    }

    /** The sizes of the levels. */
    public LevelTable table() {
        return new LevelTable(
                IntStream.range(0, levelCount())
                        .mapToObj(level -> new LevelTable.Row("", level, sizes.get(level), entryCounts.get(level)))
                        .toList(),
                remark);
    }

    /** This hierarchy with a line to print under its table. */
    public Hierarchy withRemark(String line) {
        Hierarchy hierarchy = fetchingFinestFrom(matrices.get(0));
        hierarchy.remark = line;
        return hierarchy;
    }

    /** A table of the levels, and the complexities. */
    @Override
    public String toString() {
        return table().toString();
    }

    private CsrMatrix coarsest() {
        return matrix(matrices.size() - 1);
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
        add(space, space.coarseMatrix(coarsest()));
    }

    private void add(CoarseSpace space, CsrMatrix coarse) {
        matrices.add(() -> coarse);
        sizes.add(coarse.numRows());
        entryCounts.add(coarse.entryCount());
        spaces.add(space);
    }
}
