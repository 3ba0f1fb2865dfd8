package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.formats.preview.EmbeddedPreview;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pictures that CAD programs leave in their files: beside parts, and before and after. */
final class Previews {
    private static final int MAX_PAGE_MIB = 8;

    /** Every file has to be fetched whole for its picture. */
    private static final int MAX_READ_MIB = 1024;

    private final Figures figures;
    private final Map<String, Optional<String>> bySha = new HashMap<>();
    private final Map<String, Set<String>> leftOut = new TreeMap<>();
    private long room = MAX_PAGE_MIB << 20;
    private long toRead = (long) MAX_READ_MIB << 20;

    Previews(Figures figures) {
        this.figures = figures;
    }

    /** Reads the pictures of these versions in one transfer. */
    void prepare(List<Version> versions) {
        load(versions.stream().flatMap(Previews::files).toList());
    }

    private static Stream<ShownFile> files(Version version) {
        return version.files().stream()
                .filter(file -> EmbeddedPreview.mayHold(file.path()))
                .map(file -> new ShownFile(version, file));
    }

    /** From the file that is named like the version, or else the first that has one. */
    Stream<Html> beside(Version version) {
        return files(version)
                .sorted(Comparator.comparing(shown ->
                        !Names.fold("/" + shown.file().path()).contains(Names.fold("/" + version.name() + "."))))
                .filter(shown -> source(shown).isPresent())
                .findFirst()
                .flatMap(shown -> image("img.thumb", shown))
                .stream();
    }

    /** Empty if no file has a picture. */
    List<Html> beforeAndAfter(List<ShownFile.Pair> pairs) {
        load(pairs.stream().flatMap(ShownFile.Pair::sides).toList());
        List<ShownFile.Pair> pictured = pairs.stream()
                .filter(pair -> pair.sides().anyMatch(shown -> source(shown).isPresent()))
                .toList();
        List<Html> content = new ArrayList<>();
        if (!pictured.isEmpty()) {
            content.addAll(figures.ofPairs(
                    "div.figures.wide",
                    pictured,
                    pair -> List.of(tag("div.states", state("Before", pair.before()), state("After", pair.after())))));
            content.add(
                    remark(
                            "These are the pictures that the CAD program saved in the files, each from the view that was open."));
        }
        content.addAll(gaps());
        return content;
    }

    /** Says what was left out since it was last asked. */
    List<Html> gaps() {
        List<Html> gaps = leftOut.entrySet().stream()
                .map(cause -> figures.page()
                        .gap("No preview of " + Phrases.some(cause.getValue()), FileSupply.tooLarge(cause.getKey())))
                .toList();
        leftOut.clear();
        return gaps;
    }

    private Html state(String label, @Nullable ShownFile shown) {
        return tag(
                "div",
                tag("div.faint", label),
                shown == null
                        ? remark("No such file.")
                        : image("img.preview", shown).orElse(remark("No picture.")));
    }

    private Optional<String> source(ShownFile shown) {
        return bySha.getOrDefault(shown.file().sha256(), Optional.empty());
    }

    private Optional<Html> image(String selector, ShownFile shown) {
        return source(shown).map(source -> {
            if (source.length() > room) {
                leaveOut(shown, "the page would hold more than " + MAX_PAGE_MIB + " MiB of previews");
                return null;
            }
            room -= source.length();
            return tag(selector)
                    .with("src", source)
                    .with("alt", "Preview of " + shown.file().path());
        });
    }

    private void load(List<ShownFile> files) {
        List<ShownFile> wanted = new ArrayList<>();
        for (ShownFile shown : files) {
            long size = FileSupply.isSmall(shown) ? shown.file().size() : 0;
            if (bySha.putIfAbsent(shown.file().sha256(), Optional.empty()) != null) {
                continue;
            }
            if (size > toRead) {
                leaveOut(shown, "at most " + MAX_READ_MIB + " MiB of files are read for previews");
            } else {
                toRead -= size;
                wanted.add(shown);
            }
        }
        figures.files().fetch(wanted);
        long held = 0;
        for (ShownFile shown : wanted) {
            try {
                if (held > room) {
                    throw FileSupply.tooLarge("the page would hold more than " + MAX_PAGE_MIB + " MiB of previews");
                }
                Optional<String> source = EmbeddedPreview.png(
                                shown.file().path(), figures.files().read(shown))
                        .map(png ->
                                "data:image/png;base64," + Base64.getEncoder().encodeToString(png));
                held += source.map(String::length).orElse(0);
                bySha.put(shown.file().sha256(), source);
            } catch (TenonException failure) {
                leaveOut(shown, String.valueOf(failure.getMessage()));
            }
        }
    }

    private void leaveOut(ShownFile shown, String reason) {
        leftOut.computeIfAbsent(reason, any -> new LinkedHashSet<>())
                .add(shown.file().path());
    }
}
