package org.curlew.experiments.bench;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;

/** Problems over which a mean is taken. */
record Group(String name, List<Timings> members) {
    /** The problems of each dimension and rough size, and then all of each dimension; no group is of one, or twice. */
    static List<Group> of(List<Timings> comparisons) {
        List<Group> groups = new ArrayList<>();
        List<Function<Timings, String>> namings =
                List.of(each -> kind(each) + ", about " + roughSize(each), Group::kind);
        for (Function<Timings, String> naming : namings) {
            comparisons.stream()
                    .collect(groupingBy(naming, LinkedHashMap::new, toList()))
                    .forEach((name, members) -> {
                        if (members.size() > 1 && groups.stream().noneMatch(group -> group.members.equals(members))) {
                            groups.add(new Group(name, members));
                        }
                    });
        }
        return groups;
    }

    private static String kind(Timings comparison) {
        return comparison.dimension() == 0 ? "no coordinates" : comparison.dimension() + "D";
    }

    private static String roughSize(Timings comparison) {
        return new BigDecimal(comparison.size(), new MathContext(1)).toPlainString();
    }
}
