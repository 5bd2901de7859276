package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.workbench.catalogue.Plugins;
import picocli.CommandLine.Option;

final class PluginOptions {
    @Option(names = "--plugin", paramLabel = "JAR", description = "Add the methods of a jar; may be repeated.")
    private List<Path> jars = new ArrayList<>();

    Catalogue catalogue() {
        return Catalogue.withPlugins(Plugins.load(jars));
    }
}
