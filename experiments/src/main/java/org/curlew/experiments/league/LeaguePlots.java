package org.curlew.experiments.league;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.curlew.experiments.problem.Problems;
import org.curlew.experiments.report.Page;
import org.curlew.experiments.report.Plot;

/** The plots of a league. A coarsening has the same colour in all of them. */
final class LeaguePlots {
    private final List<Standing> standings;

    LeaguePlots(List<Standing> standings) {
        this.standings = standings;
    }

    /** Bars over all problems, and growth with size for each gallery problem that comes in several sizes. */
    List<Page.Figure> overview() {
        List<Page.Figure> figures = new ArrayList<>();
        figures.add(bars("Work for each digit", "products with A, counted", Standing::work));
        figures.add(bars(
                "Time",
                "seconds for set-up and solve",
                s -> s.trial().setUpSeconds() + s.trial().solveSeconds()));
        figures.add(bars(
                "Operator complexity",
                "entries of all levels, over A's",
                s -> s.trial().complexity()));
        for (String family : League.distinct(standings, LeaguePlots::family)) {
            List<Standing> sizes = standings.stream()
                    .filter(standing -> family(standing).equals(family))
                    .sorted(Comparator.comparingInt(Standing::size))
                    .toList();
            if (sizes.get(0).size() < sizes.get(sizes.size() - 1).size()) {
                figures.add(growth(family, sizes));
            }
        }
        return figures;
    }

    static List<Page.Figure> histories(List<Standing> rivals) {
        Plot plot = Plot.lines("Conjugate gradients", "iteration", "relative residual")
                .logY();
        rivals.forEach(
                standing -> plot.add(standing.coarsening(), standing.trial().residuals()));
        return rivals.stream().anyMatch(standing -> standing.trial().finished())
                ? List.of(new Page.Figure(plot.svg(), ""))
                : List.of();
    }

    private Page.Figure bars(String title, String unit, ToDoubleFunction<Standing> figure) {
        Plot plot = Plot.bars(title, League.distinct(standings, Standing::problem), unit);
        for (String name : League.distinct(standings, Standing::coarsening)) {
            plot.add(name, values(standings, name, figure));
        }
        return new Page.Figure(plot.svg(), "Lower is better. A method that did not converge has no bar.");
    }

    private Page.Figure growth(String family, List<Standing> sizes) {
        Plot plot =
                Plot.lines("Iterations on " + family, "unknowns", "iterations").logX();
        for (String name : League.distinct(standings, Standing::coarsening)) {
            plot.add(
                    name,
                    values(sizes, name, Standing::size),
                    values(sizes, name, s -> s.trial().iterations()));
        }
        return new Page.Figure(plot.svg(), "A level line means that the method scales.");
    }

    private static double[] values(List<Standing> some, String coarsening, ToDoubleFunction<Standing> figure) {
        return some.stream()
                .filter(standing -> standing.coarsening().equals(coarsening))
                .mapToDouble(standing -> standing.trial().converged() ? figure.applyAsDouble(standing) : Double.NaN)
                .toArray();
    }

    private static String family(Standing standing) {
        return Problems.family(standing.problem());
    }
}
