package org.curlew.workbench.league;

import java.util.List;
import java.util.function.Function;

/** All standings of a comparison, by problem and by method. */
record Results(List<Standing> all, Sweep sweep) {

    String problem(Standing standing) {
        return sweep.nameOf(standing.entrant());
    }

    /** The coarsening, the smoother or both: whichever differ in this comparison. */
    String method(Standing standing) {
        Entrant entrant = standing.entrant();
        if (hasOneSmoother()) {
            return entrant.coarsening();
        }
        return distinct(other -> other.entrant().coarsening()).size() == 1
                ? entrant.smoother()
                : entrant.coarsening() + " / " + entrant.smoother();
    }

    boolean hasOneSmoother() {
        return distinct(standing -> standing.entrant().smoother()).size() == 1;
    }

    List<String> problems() {
        return distinct(this::problem);
    }

    List<String> methods() {
        return distinct(this::method);
    }

    List<Standing> on(String problem) {
        return where(this::problem, problem);
    }

    List<Standing> where(Function<Standing, String> name, String wanted) {
        return all.stream()
                .filter(standing -> name.apply(standing).equals(wanted))
                .toList();
    }

    /** The work by which a standing is ranked. One that fails to coarsen has none, unless all its rivals fail too. */
    double rankedWork(Standing standing) {
        boolean outside = standing.trial().work().failsToCoarsen()
                && on(problem(standing)).stream()
                        .anyMatch(rival -> rival.trial().finished()
                                && !rival.trial().work().failsToCoarsen());
        return outside ? Double.NaN : standing.work();
    }

    List<String> distinct(Function<Standing, String> name) {
        return all.stream().map(name).distinct().toList();
    }
}
