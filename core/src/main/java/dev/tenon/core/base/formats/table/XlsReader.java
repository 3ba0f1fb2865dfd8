package dev.tenon.core.base.formats.table;

import dev.tenon.format.TenonException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.record.WriteProtectRecord;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** Reads the worksheets of an Excel 97 to 2003 workbook. */
final class XlsReader {
    /** The whole workbook is held in memory, at several times its size. */
    private static final int MAX_BYTES = 64 << 20;

    private static final short EXCEL_97 = 0x600;
    private static final short UNKNOWN_RECORD = 0x7fff;
    private static final int HEADER = 4;
    private static final Set<Short> NEEDED = Set.of(
            BOFRecord.sid,
            EOFRecord.sid,
            ContinueRecord.sid,
            WriteProtectRecord.sid,
            FilePassRecord.sid,
            BoundSheetRecord.sid,
            DateWindow1904Record.sid,
            SSTRecord.sid,
            FormatRecord.sid,
            ExtendedFormatRecord.sid,
            RowRecord.sid,
            LabelRecord.sid,
            LabelSSTRecord.sid,
            NumberRecord.sid,
            RKRecord.sid,
            MulRKRecord.sid,
            FormulaRecord.sid,
            StringRecord.sid,
            BoolErrRecord.sid);

    private XlsReader() {}

    static List<Sheet> read(Path file, Workbook.Choice choice) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw SheetBuilder.tooLarge("the file is larger than the limit of " + (MAX_BYTES >> 20) + " MB for XLS");
        }
        // From a stream, since a mapped file would stay locked on Windows.
        try (InputStream in = Files.newInputStream(file);
                POIFSFileSystem container = new POIFSFileSystem(in)) {
            RecordFactoryInputStream records = new RecordFactoryInputStream(
                    new ByteArrayInputStream(onlyValues(stream(container.getRoot()))), false);
            XlsCells cells = new XlsCells();
            for (var record = records.nextRecord(); record != null; record = records.nextRecord()) {
                cells.add(record);
            }
            return choice.read(cells.tabs());
        } catch (EncryptedDocumentException e) {
            throw Workbook.encrypted().causedBy(e);
        }
    }

    private static byte[] stream(DirectoryNode streams) throws IOException {
        if (streams.hasEntryCaseInsensitive("EncryptedPackage")) {
            throw Workbook.encrypted();
        } else if (!streams.hasEntryCaseInsensitive("Workbook") && !streams.hasEntryCaseInsensitive("Book")) {
            throw unsupported(
                    streams.hasEntryCaseInsensitive("WordDocument")
                            ? "a Word document"
                            : "a Windows program's own file with no workbook in it");
        }
        try (InputStream in =
                streams.createDocumentInputStream(streams.hasEntryCaseInsensitive("Workbook") ? "Workbook" : "Book")) {
            return in.readNBytes(MAX_BYTES);
        }
    }

    /** POI refuses a workbook for a flaw in any record, and LibreOffice writes some. So it is shown only those that matter. */
    private static byte[] onlyValues(byte[] stream) {
        ByteBuffer bytes = ByteBuffer.wrap(stream).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.getShort(HEADER) < EXCEL_97) {
            throw unsupported("a workbook of Excel 95 or earlier");
        }
        for (int at = 0; at + HEADER <= bytes.limit(); at += HEADER + Short.toUnsignedInt(bytes.getShort(at + 2))) {
            if (!NEEDED.contains(bytes.getShort(at))) {
                bytes.putShort(at, UNKNOWN_RECORD);
            }
        }
        return stream;
    }

    private static TenonException unsupported(String what) {
        return TenonException.badInput(
                "unsupported_format",
                "this is " + what + ", which cannot be imported",
                "Export the BOM as XLSX or CSV.");
    }
}
