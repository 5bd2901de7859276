package manual;

import java.nio.file.Path;
import stars.Contract;

/** Runs what the last release's manual shows of Java. A wrong result throws. */
final class Programs {
    private Programs() {}

    public static void main(String[] args) throws Exception {
        Device.write(Path.of("device.msh"));
        Library.run();
        Meshes.run();
        Extensions.run();
        Measures.run();
        TwoRanks.run();
        Contract.run();
        Blocks.run();
    }
}
