package dev.tenon.cli.launch;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.function.Uncheck;

/** Sizes the resident process's heap. Java's serial collector resizes it only in a full collection, by two ratios. */
final class Heap {
    /** The most that is taken ahead, which is enough for a library. Until it is used it costs nothing, and growing to it would take many full collections. */
    private static final long ROOM = 570L << 20;

    private Heap() {}

    /** Gives all free pages back to the system, and then takes untouched ones. Returns the bytes that are in use. */
    static long renew() {
        keepFree(0, 0);
        System.gc();
        long used = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getName().contains("Tenured"))
                .mapToLong(pool -> pool.getUsage().getUsed())
                .sum();
        // Java takes whole percents only, and one percent more or less of so little is half the room.
        long percent = 100 * used / ROOM + 1;
        byte[] ballast = new byte[(int) (percent * ROOM / 100 - used)];
        keepFree(Math.max(0, 100 - percent), 100);
        try {
            System.gc();
        } finally {
            Reference.reachabilityFence(ballast);
        }
        keepFree(20, 100);
        return used;
    }

    private static void keepFree(long atLeastPercent, long atMostPercent) {
        HotSpotDiagnosticMXBean java = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        // Java refuses any step that puts the two out of order.
        java.setVMOption("MinHeapFreeRatio", "0");
        java.setVMOption("MaxHeapFreeRatio", String.valueOf(atMostPercent));
        java.setVMOption("MinHeapFreeRatio", String.valueOf(atLeastPercent));
    }

    /** The resident size of this process, in bytes. */
    static long residentSize() {
        return Uncheck.get(() -> Files.readAllLines(Path.of("/proc/self/status"))).stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024)
                .sum();
    }
}
