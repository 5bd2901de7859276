package org.curlew.mpi.internal.cycle;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.composite.BetweenSweeps;
import org.curlew.gamg.composite.Damped;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.AutomaticSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.hcurl.smoothing.ExtendedSmoother;
import org.curlew.hcurl.smoothing.Twice;
import org.curlew.hcurl.symptoms.Symptoms;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.mpi.internal.smoothing.SharedSmoother;
import org.curlew.sparse.sharing.Once;

/** Chooses the method for a finest level by the serial solver's rules, and sets it up. */
public final class Methods {
    private final LocalLevel finest;
    private final EdgeLevel level;
    private final SharedChoices choices;
    private final Symptoms symptoms;

    private Methods(LocalLevel finest, SharedChoices choices) {
        this.finest = finest;
        this.choices = choices;
        level = finest.level;
        symptoms = new Symptoms(level, finest.domain);
    }

    public static SharedCycle of(LocalLevel finest, SharedChoices choices) {
        var methods = new Methods(finest, choices);
        return choices.coarsening() instanceof HiptmairXu || methods.nodalSpacesSuit()
                ? methods.onNodes()
                : methods.onEdges();
    }

    private boolean nodalSpacesSuit() {
        return choices.isAutomatic()
                && !choices.shapesLevels()
                && finest.row.unknowns() > choices.coarsestSize()
                && finest.dimension == 3
                && (finest.domain.nodes().axes().length == 3
                        || level.edgeVectors().isPresent())
                && symptoms.allowNodalSpaces();
    }

    private SharedCycle onNodes() {
        var nodal = new NodalSpaces(finest.domain, level);
        var edges = new SharedLevel(finest, Optional.empty());
        boolean automatic = choices.smoother().equals(EdgeSmoothers.auto());
        EdgeSmoother kind = automatic
                ? EdgeSmoothers::sweepAndPatches
                : resolved(choices.smoother(), () -> AutomaticSmoother.underAny(symptoms));
        boolean patches = automatic && finest.stiffCount() > 0;
        var cycle = new BetweenSweeps(SharedSmoother.NO_MATRIX, edges.system.size(), edges.smoother(kind), nodal);
        Supplier<SharedCycle> onEdges = new Once<>(this::onEdges);
        return new SharedCycle(
                edges.system,
                edges.isExact(),
                choices.standsAlone() ? Damped.toConverge(edges.system, cycle) : cycle,
                fallsBack()
                        ? Fallback.through(
                                () -> "the coarsening merging",
                                () -> onEdges.get().inverse(),
                                () -> onEdges.get().fallbacks())
                        : List.of(),
                nodal.tableBelow(finest.row),
                "hiptmair-xu",
                !automatic ? kind.toString() : patches ? "gauss-seidel with local patches" : "gauss-seidel",
                choices.shapesLevels() ? List.of(Note.of(HiptmairXu.NO_EDGE_LEVELS)) : List.of());
    }

    private SharedCycle onEdges() {
        Descent.Coarsener method = coarsening();
        var levels = new EdgeLevels(finest, method, choices);
        EdgeSmoother smoother = resolved(
                choices.smoother(),
                () -> method instanceof Merger.ByThreshold
                        ? AutomaticSmoother.underMerging(symptoms)
                        : AutomaticSmoother.underAny(symptoms));
        EdgeLevels.Built cycle = levels.cycle(smoother);
        EdgeSmoother strongest = AutomaticSmoother.strongest(level);
        return new SharedCycle(
                levels.finest().system,
                levels.finest().isExact(),
                cycle.inverse(),
                fallsBack()
                        ? List.of(Fallback.of(
                                () -> "the smoother " + strongest,
                                new Once<>(() -> levels.cycle(strongest).inverse())))
                        : List.of(),
                levels.table(),
                method.serial().toString(),
                smoother.toString(),
                cycle.note().stream().toList());
    }

    private boolean fallsBack() {
        return choices.fallsBack() && choices.isAutomatic();
    }

    private Descent.Coarsener coarsening() {
        if (choices.coarsening() instanceof Agglomeration) {
            return Agglomerator.Known.recover(finest.domain, level);
        }
        var merging = new Merger.ByThreshold(
                choices.coarsening() instanceof Merging named
                        ? named.plainThreshold().orElseThrow()
                        : Merging.USUAL_THRESHOLD);
        if (choices.coarsening() instanceof Merging || finest.dimension == 3 || symptoms.callsForVectorSpace()) {
            return merging;
        }
        try {
            return Agglomerator.Known.recover(finest.domain, level);
        } catch (InputException notTwoDimensional) {
            return merging;
        }
    }

    /** A smoother with the automatic one, wherever that stands in it, replaced by a choice on which all ranks agree. */
    private static EdgeSmoother resolved(EdgeSmoother asked, Supplier<EdgeSmoother> choice) {
        if (asked instanceof Twice twice) {
            return new Twice(resolved(twice.once(), choice));
        }
        if (asked instanceof ExtendedSmoother extended) {
            return extended.on(resolved(extended.base(), choice));
        }
        return asked.equals(EdgeSmoothers.auto()) ? choice.get() : asked;
    }
}
