package org.curlew.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.curlew.mesh.MeshGroup;
import org.junit.jupiter.api.Test;

class GmshDialectsTest {
    private static final String SQUARE = "1 0 0 0; 2 1 0 0; 3 1 1 0; 4 0 1 0";

    private static MeshFile read(String name, String text) {
        return Gmsh.read(name, new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void elementaryTagsServeWhereThereAreNoGroups() {
        String text = Samples.text(SQUARE, "1 2 2 0 5 1 2 3; 2 2 2 0 6 1 3 4");
        MeshFile erased =
                Samples.read(text.replace("$Nodes", "$PhysicalNames\n1\n2 1 \"left\"\n$EndPhysicalNames\n$Nodes"));

        assertThat(Samples.read(text).mesh().regions())
                .extracting(MeshGroup::name)
                .containsExactly("5", "6");
        assertThat(erased.mesh().regions()).isEmpty();
        assertThat(erased.notes()).singleElement().asString().contains("-save_all");
    }

    @Test
    void onePartitionIsNotTakenForTheWhole() {
        String part = Samples.text(SQUARE, "1 2 4 1 1 1 2 1 2 3; 2 2 4 1 1 1 2 1 3 4");

        assertThatThrownBy(() -> read("motor.msh", part)).hasMessageContaining("only partition 2");
        String first = part.replace("4 1 1 1 2", "4 1 1 1 1");
        assertThatThrownBy(() -> read("motor_1.msh", first)).hasMessageContaining("only partition 1");
        assertThat(read("motor.msh", first).notes()).singleElement().asString().contains("partition 1");
        assertThat(read("motor_2.msh", part.replace("1 2 1 3 4", "1 1 1 3 4")).notes())
                .isEmpty();
        assertThatThrownBy(() -> Gmsh.read("part", getClass().getResourceAsStream("one-partition-4.1.msh")))
                .hasMessageContaining("only partition 1 of 2");
    }

    @Test
    void readsFormats20And40() {
        String old = Samples.text(SQUARE, "1 2 3 5 1 0 1 2 3")
                .replace("2.2 0 8", "2 0 8")
                .replace("$Nodes", "$PhysicalNames\n1\n5 \"plate\"\n$EndPhysicalNames\n$Nodes");

        assertThat(Samples.read(old).mesh().regions())
                .extracting(MeshGroup::name)
                .containsExactly("plate");
        assertThat(Gmsh.read("4.0", getClass().getResourceAsStream("mixed-4.0-text.msh"))
                        .mesh())
                .hasToString(Gmsh.read("4.1", getClass().getResourceAsStream("mixed-4.1-text.msh"))
                        .mesh()
                        .toString());
    }
}
