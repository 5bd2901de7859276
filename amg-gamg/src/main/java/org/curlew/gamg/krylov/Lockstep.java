package org.curlew.gamg.krylov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs solves side by side, so that they share each pass over the matrices. When one ends, the next takes its place. */
final class Lockstep {
    private static final int ABREAST = 8;

    private Lockstep() {}

    static List<Solution> solve(List<Iteration.Task> tasks) {
        Solution[] solutions = new Solution[tasks.size()];
        Map<Integer, CheckedIteration> running = new TreeMap<>();
        int next = 0;
        while (next < solutions.length || !running.isEmpty()) {
            for (; next < solutions.length && running.size() < ABREAST; next++) {
                running.put(next, tasks.get(next).start());
            }
            step(running.values().stream()
                    .filter(solve -> solve.solution() == null)
                    .toList());
            running.forEach((k, solve) -> {
                Solution solution = solve.solution();
                if (solution != null) {
                    solutions[k] = solution;
                }
            });
            running.values().removeIf(solve -> solve.solution() != null);
        }
        return List.of(solutions);
    }

    private static void step(List<CheckedIteration> solves) {
        Map<List<Object>, List<CheckedIteration>> alike = new LinkedHashMap<>();
        for (CheckedIteration solve : solves) {
            alike.computeIfAbsent(List.of(solve.system(), solve.preconditioner()), key -> new ArrayList<>())
                    .add(solve);
        }
        for (List<CheckedIteration> group : alike.values()) {
            if (group.size() > 1 && group.stream().allMatch(solve -> solve.steps() instanceof SplitSteps)) {
                stepTogether(group);
            } else {
                group.forEach(CheckedIteration::step);
            }
        }
    }

    private static void stepTogether(List<CheckedIteration> group) {
        List<SplitSteps> steps =
                group.stream().map(solve -> (SplitSteps) solve.steps()).toList();
        double[][] residuals =
                group.stream().map(CheckedIteration::nextResidual).toArray(double[][]::new);
        group.get(0)
                .preconditioner()
                .applyToAll(
                        residuals,
                        steps.stream().map(SplitSteps::preconditioned).toArray(double[][]::new));
        double[][] directions = new double[group.size()][];
        Arrays.setAll(directions, k -> steps.get(k).direction(residuals[k]));
        group.get(0)
                .system()
                .applyToAll(directions, steps.stream().map(SplitSteps::image).toArray(double[][]::new));
        for (int k = 0; k < group.size(); k++) {
            group.get(k).take(steps.get(k)::finish);
        }
    }
}
