package dev.tenon.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Sets up the programs that Tenon starts. */
public final class Processes {
    private Processes() {}

    /** The program gets the command's folder and environment, which need not be those of this process. */
    public static ProcessBuilder builder(List<String> command, Path folder, Map<String, String> environment) {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder;
    }
}
