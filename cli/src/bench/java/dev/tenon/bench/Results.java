package dev.tenon.bench;

import dev.tenon.bench.Bench.Sample;
import java.util.Locale;

/** Prints each comparison as a row of a Markdown table, as soon as it is known. */
final class Results {
    /** For a row that is shown for comparison only. */
    static final double NO_TARGET = 0;

    private long peakBytes;

    void section(String title) {
        System.out.printf("%n## %s%n%n", title);
        System.out.println("| Work | Tenon | Compared with | It takes | Ratio | Target |");
        System.out.println("| --- | --: | --- | --: | --: | --- |");
    }

    void time(String work, Sample tenon, String peer, Sample other, double target) {
        peakBytes = Math.max(peakBytes, tenon.peakBytes());
        row(work, timeAndMemory(tenon), peer, timeAndMemory(other), tenon.seconds() / other.seconds(), target);
    }

    void bytes(String work, long tenon, String peer, long other, double target) {
        row(work, megabytes(tenon), peer, megabytes(other), (double) tenon / other, target);
    }

    void finish(long idleBytes) {
        section("Memory");
        bytes("the highest peak above", peakBytes, "the limit", 1_000_000_000, 1);
        bytes("the resident process, 20 s later", idleBytes, "the limit", 200_000_000, 1);
    }

    private static void row(String work, String tenon, String peer, String other, double ratio, double target) {
        String verdict = target == NO_TARGET
                ? ""
                : String.format(Locale.ROOT, "%.2f: %s", target, ratio <= target ? "met" : "**missed**");
        System.out.printf(Locale.ROOT, "| %s | %s | %s | %s | %.2f | %s |%n", work, tenon, peer, other, ratio, verdict);
    }

    private static String timeAndMemory(Sample sample) {
        return seconds(sample.seconds()) + ", " + Math.round(sample.peakBytes() / 1e6) + " MB";
    }

    private static String seconds(double seconds) {
        if (seconds < 0.0001) {
            return String.format(Locale.ROOT, "%.0f µs", seconds * 1e6);
        }
        return seconds < 0.9995
                ? String.format(Locale.ROOT, seconds < 0.01 ? "%.2f ms" : "%.0f ms", seconds * 1000)
                : String.format(Locale.ROOT, "%.1f s", seconds);
    }

    private static String megabytes(long bytes) {
        return String.format(Locale.ROOT, bytes < 10_000_000 ? "%.2f MB" : "%.0f MB", bytes / 1e6);
    }
}
