package dev.tenon.core.base.formats.step;

import dev.tenon.core.base.formats.comparison.ContentChange;
import dev.tenon.core.base.formats.comparison.Inventory;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Assembler;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.PartDraft;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A STEP file for comparison: its instances by name, and a checksum of all that its header does not hold. */
public final class StepContents {
    private static final Pattern DATE =
            Pattern.compile("#\\d+=(?:CALENDAR_DATE|LOCAL_TIME|COORDINATED_UNIVERSAL_TIME_OFFSET)\\(");

    private StepContents() {}

    public static Inventory read(byte[] bytes) {
        try {
            // The scanner seeks in a file, as it must for those that no memory holds.
            Path copy = Files.createTempFile("tenon-", ".step");
            try (FileChannel channel = FileChannel.open(
                    copy, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
                ByteBuffer rest = ByteBuffer.wrap(bytes);
                while (rest.hasRemaining()) {
                    channel.write(rest);
                }
                Inventory inventory = new Inventory();
                instances(
                        new Products(new StepFile(channel, Products.TYPES), ImportOptions.NONE, new Account()).roots(),
                        inventory);
                records(new RecordScanner(channel, 1 << 16), inventory);
                return inventory;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void instances(List<PartDraft> roots, Inventory inventory) {
        for (PartDraft product : Assembler.bottomUp(roots)) {
            inventory.item("product", product.label(), "", "", product.attributes());
            for (PartDraft.Use use : product.uses()) {
                Map<String, String> facts = new LinkedHashMap<>(use.attributes());
                String position = facts.remove("position_mm");
                if (position != null) {
                    facts.put(ContentChange.POSITION, position);
                }
                facts.put("quantity", use.quantity().toString());
                inventory.item(
                        "instance",
                        product.label() + " > " + use.part().label(),
                        facts.getOrDefault("instance", ""),
                        position == null ? "" : "at " + position,
                        facts);
            }
        }
    }

    private static void records(RecordScanner records, Inventory inventory) throws IOException {
        while (records.next()) {
            String text = records.text();
            if (text.length() == RecordScanner.MAX_KEPT) {
                throw records.damaged("it is longer than the limit of " + (RecordScanner.MAX_KEPT >> 20) + " MB");
            } else if (text.startsWith("FILE_SCHEMA(")) {
                inventory.aspect("its schema", text);
            } else if (text.startsWith("#")) {
                inventory.aspect(DATE.matcher(text).lookingAt() ? "dates" : "geometry or other records", text);
            } else if (!text.startsWith("FILE_NAME(") && !text.startsWith("FILE_DESCRIPTION(")) {
                inventory.remainder(text);
            }
        }
    }
}
