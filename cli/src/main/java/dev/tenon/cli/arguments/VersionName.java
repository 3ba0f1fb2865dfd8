package dev.tenon.cli.arguments;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The positional arguments of a command that takes one version, in Tenon's form or the paper's. */
public final class VersionName {
    @Parameters(
            arity = "1..3",
            paramLabel = "VERSION",
            hideParamSyntax = true,
            description = Words.VERSION + " NAME@LABEL is a release, and a file stands for its object.")
    List<String> words = new ArrayList<>();

    public List<String> words() {
        return words;
    }
}
