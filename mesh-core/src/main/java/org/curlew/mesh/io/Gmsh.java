package org.curlew.mesh.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.io.files.FileErrors;
import org.curlew.io.files.TextScanner;

/**
 * Reads Gmsh's formats 2.0 to 2.2, 4.0 and 4.1, as text or binary, gzipped or not.
 *
 * <p>The elements of the highest dimension become the cells; those of higher order are curved, to degree 2, and one
 * that is written several times becomes one cell. Physical groups of every dimension become the mesh's groups, and
 * periodic links its seams. A 2D mesh may lie in any plane. Memory follows what the file holds, not what its counts
 * claim.
 */
public final class Gmsh {
    private final TextScanner scanner;
    private final GmshValues values;
    private final GmshContents contents = new GmshContents();
    private final Gmsh2Sections version2;
    private final Gmsh4Sections version4;

    private Gmsh(TextScanner scanner) {
        this.scanner = scanner;
        findHeader();
        values = GmshValues.read(scanner);
        version2 = new Gmsh2Sections(values, contents);
        version4 = new Gmsh4Sections(values, contents);
    }

    /**
     * Reads a file.
     *
     * @throws InputException if it cannot be read, is damaged, or holds no mesh that Curlew can use, such as one whose
     *     parts overlap, or touch without sharing their nodes
     */
    public static MeshFile read(Path file) {
        return withoutCracks(file.toString(), readWithCracks(file));
    }

    /** Reads a file whose {@linkplain MeshFile#cracks() cracks} are meant. Both sides of a crack are boundary. */
    public static MeshFile readWithCracks(Path file) {
        return read(TextScanner.open(file));
    }

    /** Reads a stream as {@link #read(Path)} reads a file, and closes it. Messages call it {@code name}. */
    public static MeshFile read(String name, InputStream in) {
        return withoutCracks(name, read(TextScanner.of(name, in)));
    }

    private static MeshFile withoutCracks(String name, MeshFile file) {
        if (!file.cracks().isEmpty()) {
            throw new InputException(
                    name + ": " + file.cracks().get(0).refusal("read the file with Gmsh.readWithCracks"));
        }
        return file;
    }

    private static MeshFile read(TextScanner scanner) {
        try (scanner) {
            return new MeshBuilder(scanner.name(), new Gmsh(scanner).readSections()).build();
        }
    }

    private void findHeader() {
        String word = scanner.hasNext() ? scanner.nextWord() : "";
        while (word.equals("$Comments")) {
            skipSection("Comments");
            word = scanner.hasNext() ? scanner.nextWord() : "";
        }
        if (word.equals("$NOD")) {
            throw GmshValues.unsupported(scanner, "1");
        }
        if (!word.equals("$MeshFormat")) {
            throw scanner.error(
                    (word.isEmpty() ? "the file is empty" : "the file starts with " + FileErrors.quote(word))
                            + ", and a Gmsh mesh starts with $MeshFormat; Gmsh converts other meshes and meshes .geo files");
        }
    }

    private GmshContents readSections() {
        requireEnd("MeshFormat");
        if (!values.isVersion4()) {
            contents.links.expectOnlyGroups();
        }
        while (scanner.hasNext()) {
            // Like Gmsh, pass over whatever stands between sections.
            String word = scanner.peek() == '$' ? scanner.nextWord() : "";
            scanner.skipLine();
            if (!word.isEmpty()) {
                readSection(word.substring(1));
            }
        }
        return contents;
    }

    private void readSection(String section) {
        boolean modern = values.isVersion4();
        if (section.equals("PhysicalNames")) {
            readNames();
        } else if (modern && (section.equals("Entities") || section.equals("PartitionedEntities"))) {
            version4.readEntities(!section.equals("Entities"));
        } else if (modern && section.equals("Nodes")) {
            version4.readNodes();
        } else if (!modern && (section.equals("Nodes") || section.equals("ParametricNodes"))) {
            version2.readNodes(!section.equals("Nodes"));
        } else if (section.equals("Elements")) {
            contents.nodes.seal(values);
            Runnable elements = modern ? version4::readElements : version2::readElements;
            elements.run();
        } else {
            if (section.equals("Periodic")) {
                readLinks();
            }
            skipSection(section);
            return;
        }
        requireEnd(section);
    }

    /** A mesh is of use without its periodic sides, so a fault in them is left for the caller to judge. */
    private void readLinks() {
        try {
            contents.links.read(values);
        } catch (InputException damaged) {
            contents.links.discard();
            contents.notes.add("the periodic sides cannot be read ($Periodic: " + damaged.getMessage() + ")");
        }
    }

    private void readNames() {
        for (long left = values.countLine(); left > 0; left--) {
            int first = scanner.nextInt();
            // Format 2.0 gives no dimension, so the name is that of the tag in all.
            boolean anyDimension = scanner.hasNextOnLine() && scanner.peek() == '"';
            int tag = Math.abs(anyDimension ? first : scanner.nextInt());
            String name = scanner.restOfLine();
            boolean quoted = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"");
            // A control character would break the one line on which a name is shown.
            String shown = (quoted ? name.substring(1, name.length() - 1) : name).replaceAll("\\p{Cc}", " ");
            (anyDimension ? IntStream.rangeClosed(0, 3) : IntStream.of(first))
                    .forEach(dimension -> contents.names.put(new Tagged(dimension, tag), shown));
        }
    }

    private void requireEnd(String section) {
        if (!scanner.hasNext()) {
            throw cutShort(section);
        }
        if (!scanner.nextWord().equals("$End" + section)) {
            throw values.error("$End" + section + " should follow here, so the section holds more than its counts say;"
                    + " correct them, or save the mesh again");
        }
    }

    private void skipSection(String section) {
        while (scanner.hasNext()) {
            if (scanner.peek() == '$' && scanner.nextWord().equals("$End" + section)) {
                return;
            }
            scanner.skipLine();
        }
        throw cutShort(section);
    }

    private InputException cutShort(String section) {
        return scanner.error(
                "the file ends before " + FileErrors.quote("$End" + section) + "; it may have been cut short");
    }
}
