package dev.tenon.cli.commands.interchange;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.cli.testing.Desk;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the least of each CAD format that holds a structure. */
final class CadFiles {
    private CadFiles() {}

    /** An item is {@code R1=10k}, with {@code !} after it if it is not fitted, or the file of a sheet. */
    static String schematic(String... items) {
        StringBuilder text = new StringBuilder("(kicad_sch (version 20231120) (uuid \"top\")\n");
        for (String item : items) {
            String[] words = item.replace("!", "").split("=", -1);
            text.append(
                    words.length == 1
                            ? "(sheet (uuid \"" + item + "\") (property \"Sheetfile\" \"" + item + "\"))\n"
                            : "(symbol (unit 1) (dnp " + (item.endsWith("!") ? "yes" : "no")
                                    + ") (property \"Reference\" \"" + words[0] + "\") (property \"Value\" \""
                                    + words[1] + "\") (property \"Footprint\" \"lib:"
                                    + (words.length > 2 ? words[2] : "0603") + "\"))\n");
        }
        return text + ")\n";
    }

    static String legacySchematic() {
        return "EESchema Schematic File Version 4\n$Comp\nL R R1\nU 1 1 5A\nF 0 \"R1\" H 1 1 50 0000 C CNN\nF 1 \"10k\" H 1 1 50 0000 C CNN\n"
                + "F 4 \"RC-1\" H 1 1 50 0001 C CNN \"MPN\"\n$EndComp\n$EndSCHEMATC\n";
    }

    /** Two bodies, Body and Other. */
    static byte[] freeCadPart(String label) {
        return freeCad(
                "<Object type='PartDesign::Body' name='Body'/><Object type='PartDesign::Body' name='Other'/>",
                "<Object name='Body'><Properties><Property name='Label' type='App::PropertyString'><String value='"
                        + label + "'/></Property></Properties></Object><Object name='Other'/>");
    }

    /** A link is {@code FILE#OBJECT}, with {@code *4} after it for an array. */
    static byte[] freeCadAssembly(String... links) {
        StringBuilder types = new StringBuilder("<Object type='App::Part' name='Model'/>");
        StringBuilder group = new StringBuilder();
        StringBuilder data = new StringBuilder();
        for (int i = 0; i < links.length; i++) {
            String[] words = (links[i] + "*0").split("[#*]", -1);
            types.append("<Object type='App::Link' name='L").append(i).append("'/>");
            group.append("<Link value='L").append(i).append("'/>");
            data.append("<Object name='L" + i
                    + "'><Properties><Property name='LinkedObject' type='App::PropertyXLink'><XLink file='" + words[0]
                    + "' name='" + words[1]
                    + "'/></Property><Property name='ElementCount' type='App::PropertyInteger'><Integer value='"
                    + words[2] + "'/></Property></Properties></Object>");
        }
        return freeCad(
                types.toString(),
                data + "<Object name='Model'><Properties><Property name='Group' type='App::PropertyLinkList'><LinkList>"
                        + group + "</LinkList></Property></Properties></Object>");
    }

    private static byte[] freeCad(String types, String data) {
        return zip(("<Document SchemaVersion='4' ProgramVersion='1.0R1'><Objects>" + types + "</Objects><ObjectData>"
                        + data + "</ObjectData></Document>")
                .getBytes(UTF_8));
    }

    static byte[] zip(byte[] document) {
        return Desk.io(() -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                zip.putNextEntry(new ZipEntry("Document.xml"));
                zip.write(document);
            }
            return bytes.toByteArray();
        });
    }

    /** Two instances of the part, and a third that is suppressed. */
    static byte[] solidWorksTree(String part) {
        return ("<swSolidWorks><swFile id='1' swPath='C:\\old\\top.SLDASM'/><swFile id='2' swPath='" + part
                        + "'/><swModel id='3' swFileRef='2' swConfigurationName='Default'/>"
                        + "<swModel id='4' swFileRef='1' swConfigurationName='Default'><swReference swModelRef='3'/><swReference swModelRef='3'/><swReference swModelRef='3' swSuppressed='YES'/></swModel>"
                        + "<swConfiguration swName='Default' swMostRecentConfiguration='YES' swModelRef='4'/></swSolidWorks>")
                .getBytes(UTF_8);
    }

    static byte[] solidWorks(byte[] tree) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(1, true);
        Desk.io(() -> {
            try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
                out.write(tree);
            }
            return packed;
        });
        deflater.end();
        CRC32 checksum = new CRC32();
        checksum.update(tree);
        byte[] name = "swXmlContents/COMPINSTANCETREE".getBytes(UTF_8);
        ByteBuffer file = ByteBuffer.allocate(26 + name.length + packed.size()).order(ByteOrder.LITTLE_ENDIAN);
        file.putInt(0x00060014)
                .putShort((short) 8)
                .putInt(0)
                .putInt((int) checksum.getValue())
                .putInt(packed.size())
                .putInt(tree.length)
                .putInt(name.length);
        for (byte letter : name) {
            file.put((byte) (letter << 4 | letter >> 4));
        }
        return file.put(packed.toByteArray()).array();
    }

    static byte[] inventorTable(String part, int count) {
        ByteBuffer table = ByteBuffer.allocate(2 * part.length() + 100).order(ByteOrder.LITTLE_ENDIAN);
        table.putInt(part.length())
                .put(part.getBytes(UTF_16LE))
                .put(new byte[54])
                .putInt(1)
                .putInt(count);
        return table.array();
    }

    static byte[] altiumRecords() {
        ByteBuffer stream = ByteBuffer.allocate(400).order(ByteOrder.LITTLE_ENDIAN);
        Stream.of(
                        "|HEADER=Schematic Capture Binary File Version 5.0",
                        "|RECORD=1|LibReference=Res",
                        "|RECORD=34|OWNERINDEX=0|TEXT=R1",
                        "|RECORD=41|OWNERINDEX=0|NAME=Comment|TEXT=1k?|%UTF8%TEXT=1kΩ")
                .map(record -> (record + "\0").getBytes(UTF_8))
                .forEach(record -> stream.putInt(record.length).put(record));
        return Arrays.copyOf(stream.array(), stream.position());
    }

    /** A header, an allocation table, a directory, and one stream that is padded to eight sectors. */
    static byte[] ole(String stream, byte[] content) {
        ByteBuffer file = ByteBuffer.allocate(11 * 512).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 76; at < 1024; at += 4) {
            file.putInt(at, -1);
        }
        file.putLong(0, 0xe11ab1a1e011cfd0L)
                .putInt(24, 0x0003003e)
                .putInt(28, 0x0009fffe)
                .putInt(32, 6);
        file.putInt(44, 1)
                .putInt(48, 1)
                .putInt(56, 4096)
                .putInt(60, -2)
                .putInt(68, -2)
                .putInt(76, 0);
        file.position(512);
        IntStream.of(-3, -2, 3, 4, 5, 6, 7, 8, 9, -2).forEach(file::putInt);
        entry(file, 1024, "Root Entry", 5).putInt(1024 + 76, 1).putInt(1024 + 116, -2);
        entry(file, 1152, stream, 2).putInt(1152 + 116, 2).putInt(1152 + 120, 4096);
        file.put(1536, content);
        return file.array();
    }

    private static ByteBuffer entry(ByteBuffer file, int at, String name, int type) {
        file.put(at, name.getBytes(UTF_16LE)).putShort(at + 64, (short) (2 * name.length() + 2));
        return file.put(at + 66, (byte) type).putLong(at + 68, -1).putInt(at + 76, -1);
    }

    /** The fitted quantities, by name. */
    static Map<String, Integer> bom(Desk desk, String root) {
        Map<String, Integer> bom = new TreeMap<>();
        desk.json("bom --fitted '" + root + "'")
                .forEach(line ->
                        bom.put(line.get("name").asText(), line.get("quantity").asInt()));
        return bom;
    }
}
