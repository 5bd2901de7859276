package org.curlew.workbench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
    private static final String HOSTILE = "=<b>a_1 & \"50%\", \\x{}\n";

    private static Table<Integer> table(String name) {
        return Table.of("Caption", 2)
                .label("name", List.of(name, "b")::get)
                .under("iterations")
                .count("ours", List.of(7, 1200)::get)
                .count("paper", List.of(8, "failed")::get)
                .under("")
                .number("rate", "%.2f", List.of(-0.123456789, Double.NaN)::get);
    }

    @Test
    void textIsAligned() {
        assertThat(table("first").text()).isEqualTo("""
                Caption
                         iterations
                name   ours   paper   rate
                first     7       8  -0.12
                b      1200  failed      -
                """);
    }

    @Test
    void csvKeepsEveryDigitAndQuotesText() {
        assertThat(table(HOSTILE).csv()).isEqualTo("""
                name,iterations ours,iterations paper,rate
                "'=<b>a_1 & ""50%"", \\x{}
                ",7,8,-0.123456789
                b,1200,failed,
                """);
    }

    @Test
    void csvTellsANegativeNumberFromAFormula() {
        assertThat(table("-4.5e-3").csv()).contains("\n-4.5e-3,7");
        assertThat(table("-4+A1").csv()).contains("\n'-4+A1,7");
    }

    @Test
    void latexEscapesTextAndGroupsHeadings() {
        assertThat(table(HOSTILE).latex())
                .contains("=\\textless{}b\\textgreater{}a\\_1 \\& \"50\\%\", \\textbackslash{}x\\{\\}  & 7 & 8 & -0.12")
                .contains("\\begin{tabular}{lrrr}", "\\multicolumn{2}{c}{iterations}", "\\cmidrule(lr){2-3}");
    }

    @Test
    void htmlShowsTextAsText() {
        assertThat(Xml.parse(table(HOSTILE).html())
                        .getElementsByTagName("td")
                        .item(0)
                        .getTextContent())
                .isEqualTo(HOSTILE);
    }

    @Test
    void quotedRowsAreSetApart() {
        Table<?> table = Table.of("", List.of("ours", "theirs"))
                .label("source", source -> source)
                .count("n", source -> 1)
                .quoting("theirs"::equals);
        assertThat(table.html()).containsOnlyOnce("<tr class=\"quoted\">");
        assertThat(table.latex()).contains("\\textit{theirs} & \\textit{1}");
    }

    @Test
    void aPageEscapesAllTextAndNamesNoOtherFile() {
        String evil = "<script>alert(1)</script>";
        String html = new Page(evil)
                .section(evil)
                .section(evil)
                .section(evil)
                .heading(evil)
                .paragraph(evil)
                .code(evil)
                .list(List.of(evil))
                .callout(Page.Tone.GOOD, evil, evil)
                .foldedTable(evil, table(evil))
                .figures(List.of(Plot.bars(evil, List.of(evil), evil)
                        .add(evil, new double[] {1})
                        .figure(evil)))
                .html();
        assertThat(html)
                .containsOnlyOnce("<script>")
                .contains("&lt;script&gt;alert(1)")
                .doesNotContain("src=", "url(");
    }
}
