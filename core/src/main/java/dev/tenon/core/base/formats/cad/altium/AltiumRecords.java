package dev.tenon.core.base.formats.cad.altium;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.OleContainer;
import dev.tenon.core.base.formats.cad.container.Signatures;
import dev.tenon.core.base.formats.product.Labels;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The records of an Altium sheet: {@code |KEY=value|…}, by upper-case keys. */
final class AltiumRecords {
    private static final String UTF8 = "%UTF8%";
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Set<String> TELLING = Set.of("1", "15", "32", "33", "34", "41", "44", "45");

    private AltiumRecords() {}

    /** In the order in which {@code OWNERINDEX} counts them. Those that only draw something are empty. */
    static List<Map<String, String>> of(byte[] file) {
        List<Map<String, String>> records = new ArrayList<>();
        if (Signatures.isOle(file)) {
            byte[] stream = new OleContainer(file)
                    .member("FileHeader")
                    .orElseThrow(() -> CadLimits.damaged("the file holds no Altium sheet"));
            ByteBuffer in = ByteBuffer.wrap(stream).order(ByteOrder.LITTLE_ENDIAN);
            while (in.remaining() >= 4) {
                int length = in.getInt() & 0xffffff;
                if (length > in.remaining()) {
                    throw CadLimits.damaged("a record is cut short");
                }
                add(records, new String(stream, in.position(), length, StandardCharsets.ISO_8859_1));
                in.position(in.position() + length);
            }
        } else {
            new String(file, StandardCharsets.ISO_8859_1)
                    .lines()
                    .filter(line -> line.startsWith("|"))
                    .forEach(line -> add(records, line));
        }
        String header = records.isEmpty() ? "" : records.get(0).getOrDefault("HEADER", "");
        if (!header.contains("Schematic Capture") || !header.endsWith("Version 5.0")) {
            throw CadLimits.unknownVersion(
                    header.isEmpty() ? "no Altium sheet" : Labels.quote(header), "Altium's sheets of version 5.0");
        }
        return records.subList(1, records.size());
    }

    private static void add(List<Map<String, String>> records, String text) {
        if (records.size() > CadLimits.MAX_NODES) {
            throw CadLimits.exceeded("the file has more than " + CadLimits.MAX_NODES + " items");
        }
        int end = text.indexOf('|', 1);
        boolean drawing =
                text.regionMatches(true, 0, "|RECORD=", 0, 8) && end > 0 && !TELLING.contains(text.substring(8, end));
        records.add(drawing ? Map.of() : fields(text));
    }

    private static Map<String, String> fields(String text) {
        Map<String, String> fields = new HashMap<>();
        for (String pair : text.replace("\0", "").split("\\|", -1)) {
            int sign = pair.indexOf('=');
            if (sign > 0) {
                String key = pair.substring(0, sign).toUpperCase(Locale.ROOT);
                byte[] value = pair.substring(sign + 1).getBytes(StandardCharsets.ISO_8859_1);
                if (key.startsWith(UTF8)) {
                    fields.put(key.substring(UTF8.length()), new String(value, StandardCharsets.UTF_8));
                } else {
                    fields.putIfAbsent(key, new String(value, WINDOWS));
                }
            }
        }
        return fields;
    }
}
