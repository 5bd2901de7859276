package org.curlew.workbench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One HTML page that needs no other file and makes no request. Parts appear in the order in which they are added. The
 * sections are listed under the title, and a {@link LevelPicture} can be zoomed and dragged.
 */
public final class Page {
    private static final int FEWEST_LISTED_SECTIONS = 3;

    private final String title;
    private final List<String> sections = new ArrayList<>();
    private final StringBuilder body = new StringBuilder();
    private boolean hasScene;

    /** The colour of a {@link #callout}. */
    public enum Tone {
        GOOD,
        WARNING,
        NOTE
    }

    /** A picture, with words for the name of its file if it gets one. The SVG is not escaped again. */
    public record Figure(String name, String caption, String svg) {}

    public Page(String title) {
        this.title = title;
    }

    public Page section(String heading) {
        sections.add(heading);
        return add("<h2 id=\"section-" + sections.size() + "\">", heading, "</h2>");
    }

    public Page heading(String heading) {
        return add("<h3>", heading, "</h3>");
    }

    public Page paragraph(String text) {
        return add("<p>", text, "</p>");
    }

    /** Adds a paragraph in a coloured box, after a lead in bold. */
    public Page callout(Tone tone, String lead, String text) {
        add("<p class=\"callout " + Words.of(tone) + "\"><strong>", lead, "</strong>");
        return add("", text, "</p>");
    }

    /** Adds a list with bullets, unless it is empty. */
    public Page list(List<String> items) {
        if (items.isEmpty()) {
            return this;
        }
        body.append("<ul>");
        items.forEach(item -> add("<li>", item, "</li>"));
        body.append("</ul>\n");
        return this;
    }

    public Page code(String text) {
        return add("<pre>", text, "</pre>");
    }

    public Page table(Table<?> table) {
        body.append("<div class=\"table\">").append(table.html()).append("</div>\n");
        return this;
    }

    public Page foldedTable(String summary, Table<?> table) {
        add("<details><summary>", summary, "</summary>").table(table);
        body.append("</details>\n");
        return this;
    }

    /** Adds figures, side by side as far as they fit. */
    public Page figures(List<Figure> figures) {
        body.append("<div class=\"figures\">");
        figures.forEach(
                figure -> add("<figure>" + figure.svg + "<figcaption>", figure.caption, "</figcaption></figure>"));
        body.append("</div>\n");
        return this;
    }

    /** Adds a view that can be turned and cut open, of the JSON that {@code scene.js} reads. */
    public Page scene(String json, String caption) {
        hasScene = true;

        add("<figure data-scene=\"", json, "\"><canvas width=\"1392\" height=\"960\"></canvas>");
        return add("<figcaption>", caption, "</figcaption></figure>");
    }

    /** The document, to be written as UTF-8. */
    public String html() {
        var contents = new StringBuilder();
        for (int k = 0; sections.size() >= FEWEST_LISTED_SECTIONS && k < sections.size(); k++) {
            contents.append("<a href=\"#section-" + (k + 1) + "\">" + Escapes.markup(sections.get(k)) + "</a>\n");
        }
        String scripts = (hasScene ? Stream.of("zoom.js", "slice.js", "scene.js") : Stream.of("zoom.js"))
                .map(name -> Resources.text(Page.class, name))
                .collect(Collectors.joining());
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
                <link rel="icon" href="data:,">
                <title>%1$s</title>
                <style>
                %2$s</style>
                </head>
                <body>
                <header><h1>%1$s</h1><nav>%3$s</nav></header>
                <main>
                %4$s</main>
                <script>
                %5$s</script>
                </body>
                </html>
                """.formatted(Escapes.markup(title), Resources.text(Page.class, "page.css"), contents, body, scripts);
    }

    private Page add(String before, String text, String after) {
        body.append(before).append(Escapes.markup(text)).append(after).append('\n');
        return this;
    }
}
