package dev.tenon.core.operations.packaging;

import dev.tenon.format.Reporter;
import dev.tenon.format.trust.Manifest;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares what a package holds with its signed lists. */
final class PackedFiles {
    private static final Pattern SIZE = Pattern.compile("(?m)^(?:file|program) ([0-9a-f]{64}) ([0-9]{1,18}) ");
    private static final Pattern SUM = Pattern.compile("([0-9a-f]{64})  (files/.+)", Pattern.DOTALL);

    private PackedFiles() {}

    /** Adds to {@code problems}, and returns how many files are listed. {@code expected} are the papers that may be there too. */
    static int check(PackageZip zip, Set<String> expected, List<String> problems, Reporter reporter)
            throws IOException {
        Map<String, Long> sizes = new HashMap<>();
        SIZE.matcher(zip.text(Manifest.STRUCTURE))
                .results()
                .forEach(file -> sizes.put(file.group(1), Long.parseLong(file.group(2))));
        List<String> sums = zip.text(Manifest.CHECKSUMS).lines().toList();
        int done = 0;
        for (String line : sums) {
            Matcher sum = SUM.matcher(line);
            String path = sum.matches() ? sum.group(2) : line;
            expected.add(path);
            if (!sum.matches() || !zip.paths().contains(path)) {
                problems.add(path + " is missing");
            } else if (!zip.holds(path, sum.group(1), sizes.getOrDefault(sum.group(1), 0L))) {
                problems.add(path + " is not what was signed");
            }
            reporter.progress("Checking files", ++done, sums.size());
        }
        zip.paths().stream()
                .filter(path -> !expected.contains(path))
                .forEach(path -> problems.add(path + " was added"));
        zip.doubled().forEach(path -> problems.add(path + " is there twice"));
        if (!zip.paths().contains("bom.csv")) {
            problems.add("bom.csv is missing");
        } else if (!zip.parts("bom.csv").equals(zip.parts(Manifest.QUANTITIES))) {
            problems.add("bom.csv has other parts or quantities than were signed");
        }
        return sums.size();
    }
}
