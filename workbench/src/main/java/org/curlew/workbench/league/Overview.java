package org.curlew.workbench.league;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.curlew.gamg.krylov.Status;
import org.curlew.problems.Problems;
import org.curlew.workbench.report.Table;
import org.curlew.workbench.report.Words;

/** The table that papers have: each family's sizes down, and the methods across, with iterations and operator complexity. */
record Overview(Results results) {
    // What two narrow columns have room for.
    private static final int LONGEST_LABEL = 13;

    Table<?> table() {
        List<String> families = results.distinct(this::family);
        List<Standing> rows = results.problems().stream()
                .map(problem -> results.on(problem).get(0))
                .sorted(Comparator.comparingInt((Standing first) -> families.indexOf(family(first)))
                        .thenComparingInt(Standing::size))
                .toList();
        List<String> methods = results.methods();
        String key = methods.stream()
                .filter(method -> !label(method).equals(method))
                .map(method -> "; " + label(method) + " is " + method)
                .collect(Collectors.joining());
        Table<Standing> table = Table.of("Iterations (it.) and operator complexity (cx.)" + key, rows)
                .label("problem", this::family)
                .count("unknowns", Standing::size);
        if (!results.sweep().equals(Sweep.NONE)) {
            table.label(results.sweep().name(), first -> first.entrant().value());
        }
        for (String method : methods) {
            Function<Standing, Standing> run =
                    first -> results.on(results.problem(first)).get(methods.indexOf(method));
            table.under(label(method))
                    .count("it.", run.andThen(Overview::iterations))
                    .number(
                            "cx.",
                            "%.2f",
                            run.andThen(standing -> standing.trial().complexity()));
        }
        return table;
    }

    /** An input without its size, unless that would leave two rows alike. */
    private String family(Standing standing) {
        String input = standing.entrant().input();
        String family = Problems.family(input);
        boolean twin = results.all().stream()
                .anyMatch(other -> other.size() == standing.size()
                        && !other.entrant().input().equals(input)
                        && Problems.family(other.entrant().input()).equals(family));
        return twin || family.isEmpty() ? input : family;
    }

    /** A long name loses its parameters, and gets a number among those that begin alike. */
    private String label(String method) {
        String stem = stem(method);
        List<String> alike = results.methods().stream()
                .filter(other -> stem(other).equals(stem))
                .toList();
        if (alike.stream().allMatch(other -> other.length() <= LONGEST_LABEL)) {
            return method;
        }
        return alike.size() == 1 || method.equals(stem) ? stem : stem + " " + (alike.indexOf(method) + 1);
    }

    private static String stem(String method) {
        return method.split("[:+ ]", -1)[0];
    }

    private static String iterations(Standing standing) {
        Trial trial = standing.trial();
        return trial.status().equals(Words.of(Status.ITERATION_LIMIT)) ? ">" + trial.iterations() : standing.result();
    }
}
