import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.curlew.experiments.cli.Curlew;

/** Prints the commands in a file that the parser accepts. An unknown option at the end keeps each from running. */
final class Parsed {
    private static final String STOP = "--0";

    private Parsed() {}

    public static void main(String[] args) throws IOException {
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            var said = new StringWriter();
            Curlew.run(new PrintWriter(said), new PrintWriter(said), (line + STOP).split("\t"));
            if (said.toString().contains("Unknown option: '" + STOP + "';")) {
                System.out.println("curlew " + line.replace('\t', ' '));
            }
        }
    }
}
