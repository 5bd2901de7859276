package org.curlew.experiments.paper;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.curlew.experiments.paper.Drawings.Plate;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.io.files.AtomicFile;
import org.curlew.workbench.catalogue.Protocol;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Page.Tone;

/** Reruns the paper, and writes its tables, figures and claims into a folder, with one page that shows them all. */
public final class Reproduction {
    private static final int CLAIM_STEPS = 3;
    private static final int LARGEST_INJECTION_LEVEL = 5;

    private final Path folder;
    private final Consumer<String> results;
    private final Consumer<String> progress;
    private final Page page = new Page("Curlew reruns the paper");
    // The page opens with a summary of its parts, so they wait for that.
    private final List<Runnable> sections = new ArrayList<>();
    private final List<Agreement> agreements = new ArrayList<>();
    private final List<Claim> claims = new ArrayList<>();
    private final int steps;
    private int step;

    /** What to run. Rows past a refinement level are left out, and each guest, a coarsening, gets a column in each table. */
    public record Parts(
            List<Integer> tables,
            boolean figures,
            boolean claims,
            int maxLevel,
            Catalogue catalogue,
            List<String> guests) {}

    private Reproduction(Path folder, Consumer<String> results, Consumer<String> progress, int steps) {
        this.folder = folder;
        this.results = results;
        this.progress = progress;
        this.steps = steps;
    }

    /**
     * Runs the parts, and returns the page's file. Each part's files and text go out as soon as it is done, and a line of progress
     * before each step. A missing table, or a folder that cannot be written, is refused before any work.
     */
    public static Path run(Parts parts, Path folder, Consumer<String> results, Consumer<String> progress) {
        List<Study> studies = parts.tables.stream()
                .distinct()
                .sorted()
                .flatMap(table -> Study.of(table).stream())
                .toList();
        int runs = studies.stream()
                .mapToInt(study -> study.levelsUpTo(parts.maxLevel).size()
                        * study.series(parts.guests, parts.catalogue).size())
                .sum();
        Path index = folder.resolve("index.html");
        AtomicFile.createFolder(folder);
        AtomicFile.requireWritable(index);
        int steps = runs + (parts.figures ? 1 : 0) + (parts.claims ? CLAIM_STEPS : 0);
        var reproduction = new Reproduction(folder, results, progress, steps);

        studies.forEach(study -> reproduction.tabulate(study, parts));
        if (parts.figures) {
            reproduction.draw();
        }
        if (parts.claims) {
            reproduction.check(Math.max(3, Math.min(parts.maxLevel, LARGEST_INJECTION_LEVEL)));
        }
        reproduction.summarise(studies.stream().anyMatch(study -> !study.isOurs()));
        reproduction.introduce(!studies.isEmpty());
        reproduction.sections.forEach(Runnable::run);
        AtomicFile.writeText(index, reproduction.page.html());
        return index;
    }

    private void summarise(boolean withTables) {
        if (withTables || !claims.isEmpty()) {
            page.section("What reproduces, and what does not");
        }
        if (withTables) {
            page.table(Agreement.table(agreements))
                    .paragraph(
                            "A hierarchy is equal if its sizes, levels and complexities are, to 6 decimals. Counts agree if at every L they lie within a quarter of the published ones, or within 2. Each table's section says why the others differ.");
        }
        List<String> failing = claims.stream()
                .filter(claim -> !claim.failures().isEmpty())
                .map(Claim::summary)
                .toList();
        if (!claims.isEmpty()) {
            page.paragraph((claims.size() - failing.size()) + " of " + claims.size()
                            + " claims hold in every case tried" + (failing.isEmpty() ? "." : ". These do not:"))
                    .list(failing);
        }
    }

    private void introduce(boolean withTables) {
        page.section("The set-up")
                .paragraph(
                        "The paper is \"Nodal Coarsening and Sparse Ideal Interpolation for H(curl) Problems in Algebraic"
                                + " Multigrid\", by Taoli Shen, James Brannick, Robert Falgout, Karsten Kahl and Jacob Schroder. Geo is the"
                                + " geometric Nedelec interpolation, Ref the paper's sparse ideal interpolation on the refinement, and Alg"
                                + " the same on its algebraic splitting. Agglomeration is Curlew's own method, and is marked as ours, as are Tables 5 and 6, in 3D.");
        if (withTables) {
            page.callout(
                            Tone.NOTE,
                            "Rows marked 'published' are the authors' figures.",
                            "They are set in brown italics, and dashed in the plots. All else was computed by 'curlew paper', which uses them for nothing but the comparison.")
                    .paragraph(
                            "Every run has beta = 0.01, b = (1, ..., n), a seeded random start, and V(1,1) cycles with the"
                                    + " OSS-l1 smoother. It stops when the true residual is 1e-8 of the first one, or after "
                                    + Protocol.PAPER.stopping().maxIterations()
                                    + " iterations. Geo and Ref coarsen down to the base mesh, and the algebraic methods to 32 unknowns.");
        }
    }

    private void tabulate(Study study, Parts parts) {
        var comparison = new Comparison(study, parts, this::announce, progress);
        comparison.csvFiles().forEach(this::write);
        String summary =
                comparison.summary(study.caption()).text() + comparison.key() + "\n" + bullets(comparison.findings());
        write(
                study.name() + ".txt",
                summary + bullets(study.remarks()) + "\n" + comparison.full().text());
        write(
                study.name() + ".tex",
                "% Needs \\usepackage{booktabs}. "
                        + (study.isOurs() ? "" : "Rows in italics are the published figures. ")
                        + comparison.key().replaceAll("\\R", " ") + "\n"
                        + comparison.summary(study.caption()).latex() + "\n"
                        + comparison.full().latex());
        agreements.addAll(comparison.agreements());
        sections.add(() -> comparison.addTo(page));
        results.accept(summary + "\n");
    }

    private void draw() {
        announce("Figures");
        AtomicFile.createFolder(folder.resolve("figures"));
        sections.add(() -> page.section("Figures"));
        for (Plate plate : Drawings.all()) {
            plate.drawings().forEach(drawing -> write("figures/" + drawing.name() + ".svg", drawing.svg()));
            sections.add(() -> page.heading(plate.title()).figures(plate.drawings()));
        }
    }

    private void check(int injectionLevel) {
        announce("Claims: the lemma and the theorems");
        claims.addAll(new TheoryClaims(TheoryClaims.standardCases()).all());
        announce("Claims: where Geo, Ref and Alg coincide");
        claims.addAll(List.of(ObservedClaims.refEqualsGeo(), ObservedClaims.algEqualsRef()));
        announce("Claims: the counter-examples");
        claims.addAll(List.of(ObservedClaims.injectionStagnates(injectionLevel), ObservedClaims.unorientedPairs()));
        sections.add(
                () -> page.section("Claims")
                        .paragraph(
                                "Each is computed on small meshes, for the first coarsening. Some cases go beyond the paper's, to find where a claim ends."));
        claims.forEach(claim -> sections.add(() -> claim.addTo(page)));
        write("claims.txt", claims.stream().map(Claim::text).collect(joining("\n")));
        results.accept("Claims\n" + bullets(claims.stream().map(Claim::summary).toList()) + "\n");
    }

    private void announce(String what) {
        step++;
        progress.accept("[" + step + "/" + steps + "] " + what);
    }

    private void write(String name, String text) {
        AtomicFile.writeText(folder.resolve(name), text);
    }

    private static String bullets(List<String> items) {
        return items.stream().map(item -> "- " + item + "\n").collect(joining());
    }
}
