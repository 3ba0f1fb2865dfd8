package dev.tenon.core.operations.views;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.expression.Value;
import dev.tenon.core.base.formats.DrawingFormat;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.drawing.Limits;
import dev.tenon.core.base.formats.translation.DrawingSurvey;
import dev.tenon.core.base.text.TextFile;
import dev.tenon.core.base.units.Measure;
import dev.tenon.core.base.views.View;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a postcondition can read of a view's content. */
final class ViewFacts {
    private static final int MAX_TEXT = 16 << 20;

    private ViewFacts() {}

    static Value of(View view, List<FileEntry> files, Content content, @Nullable DrawingUnit assumed) {
        Map<String, Value> facts = new LinkedHashMap<>();
        facts.put(
                "size",
                Value.of(Measure.of(files.stream().mapToLong(FileEntry::size).sum())));
        facts.put(
                "files",
                new Value.Items(
                        files.stream()
                                .<Value>map(file -> new Value.Text(file.path()
                                        .substring(
                                                view.isFolder()
                                                        ? view.path().length()
                                                        : file.path().lastIndexOf('/') + 1)))
                                .toList(),
                        true));
        if (!view.isFolder() && !files.isEmpty()) {
            FileEntry file = files.get(0);
            facts.put(
                    "text",
                    file.size() > MAX_TEXT
                            ? new Value.Unknown(file.path() + " is too long")
                            : text(content.bytes(file)));
            view.format().filter(DrawingFormat::isReadable).ifPresent(format -> {
                try {
                    Limits.checkFileSize(file.size());
                    Drawing drawing = format.read(content.bytes(file));
                    addGeometry(
                            facts,
                            DrawingSurvey.of(
                                    drawing.unit() == null && assumed != null ? drawing.measuredIn(assumed) : drawing));
                } catch (TenonException unreadable) {
                    throw unreadable.at(file.path());
                }
            });
        }
        return new Value.Tuple(facts);
    }

    /** Any bytes will do, so that a word can be looked for in a file of whichever encoding. */
    private static Value text(byte[] bytes) {
        Charset charset =
                TextFile.unicodeForm(bytes).orElseGet(() -> TextFile.canDecode(bytes, UTF_8) ? UTF_8 : ISO_8859_1);
        String text = new String(bytes, charset).replaceFirst("^\uFEFF", "");
        return new Value.Text(Normalizer.normalize(text, Normalizer.Form.NFC));
    }

    private static void addGeometry(Map<String, Value> facts, DrawingSurvey survey) {
        survey.counts().forEach((name, count) -> facts.put(name, Value.of(Measure.of(count))));
        facts.put(
                "layers",
                new Value.Items(
                        survey.layers().stream().<Value>map(Value.Text::new).toList(), true));
        facts.put("width", millimetres(survey.size().x()));
        facts.put("height", millimetres(survey.size().y()));
        facts.put("depth", millimetres(survey.size().z()));
    }

    /** To the nanometre, below which a translation counts as exact. */
    private static Value millimetres(double length) {
        String rounded =
                BigDecimal.valueOf(length).setScale(6, RoundingMode.HALF_UP).toPlainString();
        return Value.of(Measure.read(rounded + " mm").orElseThrow());
    }
}
