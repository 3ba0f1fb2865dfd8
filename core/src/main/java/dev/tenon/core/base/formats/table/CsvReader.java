package dev.tenon.core.base.formats.table;

import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads delimited text in whatever encoding, separator and line ends it was saved with. */
public final class CsvReader {
    private static final String SEPARATORS = "\t;,|";
    private static final List<String> SEPARATOR_NAMES = List.of("tab", "semicolon", "comma", "bar");
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\n])\"?[,;\t]*(?=\n)");
    private static final int SAMPLE_LINES = 300;
    private static final int SAMPLE_LINE_LENGTH = 10_000;

    private CsvReader() {}

    /** {@code headings} counts the cells of a row that are known column headings; it helps find the separator. */
    public static Sheet read(Path file, ToIntFunction<List<String>> headings, ImportOptions options, Account account)
            throws IOException {
        if (Files.size(file) > SheetBuilder.MAX_BYTES) {
            throw SheetBuilder.tooLarge(
                    "the file is larger than the limit of " + (SheetBuilder.MAX_BYTES >> 20) + " MB");
        }
        account.fact("format", "CSV");
        String text = Encodings.decode(Files.readAllBytes(file), options, account)
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        Optional<Character> chosen = given(options);
        Matcher declared = DECLARED.matcher(text);
        if (declared.lookingAt()) {
            chosen = chosen.or(() -> Optional.of(declared.group(1).charAt(0)));
            text = text.substring(declared.end());
        }
        char separator = chosen.isPresent() ? chosen.get() : detect(text, headings);
        int known = SEPARATORS.indexOf(separator);
        account.fact("separator", known < 0 ? separator : SEPARATOR_NAMES.get(known));
        return parse(text, separator, account);
    }

    private static Optional<Character> given(ImportOptions options) {
        return options.get(Option.SEPARATOR).map(value -> {
            int named = SEPARATOR_NAMES.indexOf(value.equals("\\t") ? "tab" : value);
            if (named < 0 && (value.length() != 1 || "\"\r\n ".contains(value))) {
                throw options.invalid(Option.SEPARATOR, "Give comma, semicolon, tab, bar or a single character.");
            }
            return named < 0 ? value.charAt(0) : SEPARATORS.charAt(named);
        });
    }

    /** The separator that yields the best header, and among equals the most rows of one width. */
    private static char detect(String text, ToIntFunction<List<String>> headings) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && line.length() < SAMPLE_LINE_LENGTH)
                .limit(SAMPLE_LINES)
                .toList();
        char best = ',';
        long bestScore = 0;
        for (int i = 0; i < SEPARATORS.length(); i++) {
            char separator = SEPARATORS.charAt(i);
            long header = 0;
            int regular = 0;
            Map<Integer, Integer> widths = new HashMap<>();
            for (String line : lines) {
                List<String> cells = roughCells(line, separator);
                if (cells.size() > 1) {
                    header = Math.max(header, headings.applyAsInt(cells));
                    regular = Math.max(regular, widths.merge(cells.size(), 1, Integer::sum));
                }
            }
            long score = (header < 2 ? 0 : header) * (SAMPLE_LINES + 1) + regular;
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        return best;
    }

    private static List<String> roughCells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < line.length(); i++) {
            quoted ^= line.charAt(i) == '"';
            if (line.charAt(i) == separator && !quoted) {
                cells.add(line.substring(start, i));
                start = i + 1;
            }
        }
        cells.add(line.substring(start));
        return cells;
    }

    private static Sheet parse(String text, char separator, Account account) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(separator).get();
        SheetBuilder sheet = new SheetBuilder();
        BitSet noNumbers = new BitSet();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(InchMarks.escape(text, separator), format)) {
            for (CSVRecord record : parser) {
                List<String> cells = new ArrayList<>(record.size());
                int lines = 1;
                for (String cell : record.values()) {
                    cells.add(Formulas.unguard(cell));
                    if (cell.indexOf('\n') >= 0) {
                        lines += count(cell, '\n');
                        if (count(cell, separator) == count(cell, '\n') * (record.size() - 1)) {
                            account.note(line, "a quoted cell spans lines that look like rows; check its quotes");
                        }
                    }
                }
                try {
                    sheet.add(line, cells, noNumbers, false);
                } catch (TenonException e) {
                    throw e.at("line " + line);
                }
                line += lines;
            }
        }
        return sheet.build("", String.valueOf(separator));
    }

    private static int count(String text, char wanted) {
        return (int) text.chars().filter(c -> c == wanted).count();
    }
}
