package org.curlew.experiments.cli;

import org.curlew.workbench.catalogue.Protocol;
import picocli.CommandLine.Option;

final class ProtocolOption {
    @Option(
            names = "--paper",
            description =
                    "Take the defaults of the paper's tables: its smoother, cycle, numbering, b, start and stopping rule.")
    private boolean paper;

    Protocol protocol() {
        return paper ? Protocol.PAPER : Protocol.USUAL;
    }
}
