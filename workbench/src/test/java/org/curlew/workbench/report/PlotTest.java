package org.curlew.workbench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class PlotTest {
    @Test
    void anAxisCoversItsValuesWithAFewTicks() {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            boolean log = trial % 2 == 0;
            double size = Math.pow(10, random.nextInt(40) - 20);
            double[] values = random.doubles(1 + trial % 3)
                    .map(v -> log ? Math.pow(size, v) : size * (v - 0.3))
                    .toArray();
            Axis axis = Axis.covering(Arrays.stream(values), log);
            assertThat(axis.ticks().length).isBetween(2, 10);
            assertThat(Arrays.stream(values).map(axis::fraction)).allMatch(f -> f > -1e-6 && f < 1 + 1e-6);
        }
    }

    @Test
    void aLogarithmicPlotSpacesPowersEvenlyAndLeavesGaps() {
        String svg = Plot.lines("t", "x", "y")
                .logY()
                .add("a<b", new double[] {1, 1e-2, 0, Double.NaN, 1e-4})
                .svg();
        assertThat(Xml.elements(svg, "text"))
                .extracting(Element::getTextContent)
                .contains("1", "0.01", "1e-4", "a<b");
        assertThat(svg).contains("d=\"M64 36L147.5 146M398 256\"");
    }

    @Test
    void barsAreAsHighAsTheirValues() {
        String svg = Plot.bars("t", List.of("a", "b", "c"), "y")
                .add("s", new double[] {2, Double.NaN, 4})
                .svg();
        assertThat(Xml.elements(svg, "rect").subList(1, 3))
                .extracting(bar -> bar.getAttribute("height"))
                .containsExactly("110", "220");
    }

    @Test
    void aPlotWithNothingToShowStillHasAxes() {
        String svg = Plot.lines("t", "x", "y")
                .logX()
                .logY()
                .add("s", new double[] {Double.POSITIVE_INFINITY})
                .svg();
        assertThat(Xml.elements(svg, "line")).isNotEmpty();
        assertThat(svg).doesNotContain("NaN", "Infinity");
    }

    @Test
    void coincidingLinesStayVisibleAndOneWithoutDataLeavesTheLegend() {
        double[] y = {1, 2, 3};
        String svg = Plot.lines("", "x", "y")
                .add("first", y)
                .add("failed", new double[] {Double.NaN})
                .add("twin", y)
                .svg();
        assertThat(svg)
                .contains(">first<", ">twin<", "stroke-dasharray=\"9 7\"")
                .doesNotContain("failed");
    }

    @Test
    void aLongLineHasMarkersAlongItsLength() {
        String svg = Plot.lines("", "x", "y").add("long", new double[500]).svg();
        assertThat(svg.split("h8v8", -1).length).isBetween(10, 20);
    }
}
