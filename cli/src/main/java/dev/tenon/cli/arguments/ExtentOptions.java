package dev.tenon.cli.arguments;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.operations.exchange.Extent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The options of the commands that put a configuration into a folder. */
public final class ExtentOptions {
    @Option(
            names = "--prefer",
            paramLabel = "VERSION",
            description = "Take this version if the assembly needs two versions of one part.")
    List<String> prefer = new ArrayList<>();

    @Option(names = "--alone", description = "Take the version without its parts.")
    boolean alone;

    public Extent extent(Function<String, Reference> lookup) {
        return new Extent(prefer.stream().map(lookup).toList(), alone);
    }
}
