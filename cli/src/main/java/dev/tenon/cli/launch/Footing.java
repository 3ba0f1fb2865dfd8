package dev.tenon.cli.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The files that Java reads once and remembers. When one of them changes, the resident process is out of date. */
final class Footing {
    private final List<Path> files;
    private final List<String> stamps;

    Footing(Path jar, Path socket) {
        Path java = Path.of(System.getProperty("java.home"));
        files = List.of(
                jar,
                socket,
                java.resolve("lib/modules"),
                java.resolve("lib/security/cacerts"),
                java.resolve("conf/net.properties"),
                Path.of("/etc/localtime"));
        stamps = stamps();
    }

    boolean holds() {
        return stamps().equals(stamps);
    }

    private List<String> stamps() {
        return files.stream().map(Footing::stamp).toList();
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            return found.fileKey() + " " + found.size() + " "
                    + found.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        } catch (IOException absent) {
            return "";
        }
    }
}
