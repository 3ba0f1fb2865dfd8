package dev.tenon.core.base.formats.step;

import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The entities of a STEP file. One pass checks the syntax and notes where each entity lies, in eight bytes; the few
 * that describe the product structure are then read from the disk as they are asked for.
 */
final class StepFile {
    private static final long MAX_BYTES = 0xffff_ffffL;
    private static final int MAX_ID_DIGITS = 10;

    private final RecordScanner lookup;
    private final Map<String, List<Integer>> idsByType = new HashMap<>();
    private final Map<String, String> header = new HashMap<>();
    /** An entity's number in the high half, its offset in the low half. */
    private long[] index = new long[1024];

    private int count;

    /** Only entities of the {@code listed} types can be found by type. */
    StepFile(FileChannel file, Set<String> listed) throws IOException {
        if (file.size() > MAX_BYTES) {
            throw TenonException.badInput(
                    "too_large", "the file is larger than the limit of 4 GB", "Export subassemblies separately.");
        }
        lookup = new RecordScanner(file, 1024);
        listed.forEach(type -> idsByType.put(type, new ArrayList<>()));
        scan(new RecordScanner(file, 1 << 16));
        Arrays.sort(index, 0, count);
        for (int i = 1; i < count; i++) {
            if (index[i] >> 32 == index[i - 1] >> 32) {
                throw damaged("#" + (index[i] >> 32) + " is defined twice");
            }
        }
    }

    private void scan(RecordScanner records) throws IOException {
        if (!records.next() || !records.text().endsWith("ISO-10303-21")) {
            throw TenonException.badInput(
                    "not_step",
                    "the file does not begin with ISO-10303-21, so it is not a STEP file",
                    "Export the assembly as STEP AP203, AP214 or AP242.");
        }
        if (records.text().charAt(0) >= 0xfe) {
            throw damaged("the file was saved as UTF-16, which STEP does not allow");
        }
        boolean inData = false;
        while (records.next()) {
            String text = records.text();
            if (text.equals("END-ISO-10303-21")) {
                return;
            } else if (text.equals("DATA") || text.startsWith("DATA(") || text.equals("ENDSEC")) {
                inData = text.startsWith("DATA");
            } else if (inData && !text.isEmpty()) {
                add(text, records);
            } else if (text.startsWith("FILE_") && text.contains("(")) {
                header.put(text.substring(0, text.indexOf('(')), text);
            }
        }
        throw TenonException.badInput(
                "truncated_file",
                "the file is cut short: it ends before END-ISO-10303-21",
                "Export, copy or download it again.");
    }

    private void add(String text, RecordScanner records) throws IOException {
        int equals = text.indexOf('=');
        int open = text.indexOf('(');
        int id = text.startsWith("#") && equals > 0 && open > equals ? number(text.substring(1, equals)) : -1;
        if (id < 0) {
            throw records.damaged("it does not have the form #123=TYPE(…)");
        }
        if (count == index.length) {
            index = Arrays.copyOf(index, count + count / 2);
        }
        index[count++] = (long) id << 32 | records.start();
        if (open > equals + 1) {
            list(text.substring(equals + 1, open), id);
        } else if (text.contains("PRODUCT_DEFINITION") || text.contains("DOCUMENT")) {
            // Most complex instances are spline geometry, which is not worth parsing.
            StepEntity.parse(id, text.substring(open)).parts().keySet().forEach(type -> list(type, id));
        }
    }

    private void list(String type, int id) {
        List<Integer> ids = idsByType.get(type);
        if (ids != null) {
            ids.add(id);
        }
    }

    /** An entity's number, or -1. */
    static int number(String digits) {
        long number = digits.isEmpty() || digits.length() > MAX_ID_DIGITS ? -1 : 0;
        for (int i = 0; i < digits.length() && number >= 0; i++) {
            char digit = digits.charAt(i);
            number = digit >= '0' && digit <= '9' ? number * 10 + digit - '0' : -1;
        }
        return number > Integer.MAX_VALUE ? -1 : (int) number;
    }

    /** A header record such as FILE_NAME, as written, or nothing. */
    String header(String type) {
        return header.getOrDefault(type, "");
    }

    /** In the order of their numbers, each read when its turn comes. */
    Iterable<StepEntity> all(String... types) {
        int[] ids = Arrays.stream(types)
                .flatMap(type -> idsByType.getOrDefault(type, List.of()).stream())
                .mapToInt(Integer::intValue)
                .sorted()
                .distinct()
                .toArray();
        return () -> IntStream.of(ids).mapToObj(this::get).iterator();
    }

    int count(String type) {
        return idsByType.getOrDefault(type, List.of()).size();
    }

    StepEntity follow(StepEntity from, int value) {
        return get(from.reference(value));
    }

    StepEntity get(int id) {
        // No entity lies at offset zero, so the search always gives the place to insert at.
        int place = -Arrays.binarySearch(index, 0, count, (long) id << 32) - 1;
        if (place == count || index[place] >> 32 != id) {
            throw damaged("#" + id + " is referred to but missing");
        }
        try {
            lookup.seek(index[place] & MAX_BYTES);
            lookup.next();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String text = lookup.text();
        if (text.length() == RecordScanner.MAX_KEPT) {
            throw damaged("#" + id + " is longer than the limit of " + (RecordScanner.MAX_KEPT >> 20) + " MB");
        }
        return StepEntity.parse(id, text.substring(text.indexOf('=') + 1));
    }

    static TenonException damaged(String problem) {
        return TenonException.badInput("damaged_step", problem, "Export the file again from the CAD program.");
    }
}
