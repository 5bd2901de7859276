package org.curlew.workbench.league;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.curlew.problems.Problems;
import org.curlew.workbench.report.Page.Figure;
import org.curlew.workbench.report.Plot;

/** The plots of a league. A method has the same colour in all of them. */
record LeaguePlots(Results results) {
    private static final String LOOSENED = "tolerance loosened";
    private static final String WORK = "products with A, counted";

    /** Curves against a sweep's parameter; or else bars over all problems, and growth for those in several sizes. */
    List<Figure> overview() {
        List<Figure> plots = new ArrayList<>();
        if (!results.sweep().equals(Sweep.NONE)) {
            for (String input : results.distinct(s -> s.entrant().input())) {
                Plot iterations = sweep("Iterations on ", input, "iterations", LeaguePlots::iterations);
                Plot work = sweep("Work for each digit on ", input, WORK, Standing::work);
                plots.add(new Figure("iterations " + input, "", iterations.svg()));
                plots.add(new Figure("work " + input, "", work.svg()));
            }
            return plots;
        }
        plots.add(bars("work", "Work for each digit", WORK, Standing::work));
        plots.add(bars(
                "time", "Time", "seconds for set-up and solve", s -> s.trial().seconds()));
        plots.add(bars(
                "complexity",
                "Operator complexity",
                "entries of all levels, over A's",
                s -> s.trial().complexity()));
        for (String family : results.distinct(LeaguePlots::family)) {
            List<Standing> sizes = results.where(LeaguePlots::family, family);
            if (sizes.stream().map(Standing::size).distinct().count() > 1) {
                Plot plot = Plot.lines("Iterations on " + family, "unknowns", "iterations")
                        .logX();
                curves(plot, sizes, Standing::size, LeaguePlots::iterations);
                plots.add(new Figure("growth " + family, "A level line means that the method scales.", plot.svg()));
            }
        }
        return plots;
    }

    List<Figure> histories(String problem) {
        List<Standing> rivals = results.on(problem);
        Plot plot = Plot.lines("Convergence on " + problem, "iteration", "relative residual")
                .logY();
        rivals.forEach(
                standing -> plot.add(results.method(standing), standing.trial().residuals()));
        return rivals.stream().anyMatch(standing -> standing.trial().finished())
                ? List.of(new Figure("history " + problem, "", plot.svg()))
                : List.of();
    }

    private Plot sweep(String title, String input, String unit, ToDoubleFunction<Standing> figure) {
        Sweep sweep = results.sweep();
        List<Standing> runs = results.where(standing -> standing.entrant().input(), input);
        double[] numbers = sweep.numbers().orElse(null);
        if (numbers == null) {
            return withBars(Plot.bars(title + input, sweep.values(), unit), runs, figure);
        }
        ToDoubleFunction<Standing> x =
                standing -> numbers[sweep.values().indexOf(standing.entrant().value())];
        DoubleSummaryStatistics range =
                Arrays.stream(numbers).filter(number -> number != 0).summaryStatistics();
        if (range.getMin() < 0 || range.getMax() <= Plot.SPAN_FOR_LOGARITHMS * range.getMin()) {
            return curves(Plot.lines(title + input, sweep.name(), unit), runs, x, figure);
        }
        String axis = sweep.name() + (range.getCount() < numbers.length ? " (for 0, see the table)" : "");
        return curves(
                Plot.lines(title + input, axis, unit).logX(),
                runs.stream().filter(standing -> x.applyAsDouble(standing) > 0).toList(),
                x,
                figure);
    }

    private Plot curves(Plot plot, List<Standing> runs, ToDoubleFunction<Standing> x, ToDoubleFunction<Standing> y) {
        List<Standing> ordered =
                runs.stream().sorted(Comparator.comparingDouble(x)).toList();
        for (String method : results.methods()) {
            plot.add(method, values(ordered, method, x), values(ordered, method, y));
        }
        List<Standing> loosened =
                ordered.stream().filter(standing -> standing.trial().loosened()).toList();
        return plot.circle(
                LOOSENED,
                loosened.stream().mapToDouble(x).toArray(),
                loosened.stream().mapToDouble(y).toArray());
    }

    private Figure bars(String name, String title, String unit, ToDoubleFunction<Standing> figure) {
        Plot plot = withBars(Plot.bars(title, results.problems(), unit), results.all(), figure);
        return new Figure(name, "Lower is better. A method that did not converge has no bar.", plot.svg());
    }

    private Plot withBars(Plot plot, List<Standing> runs, ToDoubleFunction<Standing> figure) {
        results.methods().forEach(method -> plot.add(method, values(runs, method, figure)));
        return plot;
    }

    private double[] values(List<Standing> some, String method, ToDoubleFunction<Standing> figure) {
        return some.stream()
                .filter(standing -> results.method(standing).equals(method))
                .mapToDouble(standing -> standing.trial().converged() ? figure.applyAsDouble(standing) : Double.NaN)
                .toArray();
    }

    private static String family(Standing standing) {
        return Problems.family(standing.entrant().input());
    }

    private static double iterations(Standing standing) {
        return standing.trial().iterations();
    }
}
