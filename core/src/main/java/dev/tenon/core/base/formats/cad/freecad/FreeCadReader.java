package dev.tenon.core.base.formats.cad.freecad;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.CadReader;
import dev.tenon.core.base.formats.cad.reading.CadReading;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads FreeCAD's assemblies: the built-in kind, Assembly4, A2plus, and plain links and arrays. */
public final class FreeCadReader implements CadReader {
    private static final long MAX_COUNT = 1_000_000_000;

    /** So many of a part. */
    private record Some(PartDraft part, long count) {
        Some times(long factor) {
            if (factor > MAX_COUNT / count) {
                throw CadLimits.exceeded("an array has more than " + MAX_COUNT + " elements");
            }
            return new Some(part, count * factor);
        }
    }

    private final CadReading reading;
    private final Map<String, PartDraft> drafts = new HashMap<>();

    public FreeCadReader(CadReading reading) {
        this.reading = reading;
    }

    @Override
    public PartDraft read(String path) {
        reading.account().fact("format", ("FreeCAD " + file(path).program()).strip());
        Deque<String> pending = new ArrayDeque<>(List.of(path));
        Set<String> seen = new HashSet<>(pending);
        while (!pending.isEmpty()) {
            String from = pending.remove();
            file(from).linkedFiles().stream()
                    .flatMap(link -> reading.find(from, link).stream())
                    .forEach(found -> {
                        reading.needs().add(from, found);
                        if (isDocument(found) && seen.add(found)) {
                            pending.add(found);
                        }
                    });
        }
        return whole(path);
    }

    private static boolean isDocument(String path) {
        return CadFolder.extension(path).equals("fcstd");
    }

    private ModelFile file(String path) {
        return reading.parse(path, ModelFile.class, ModelFile::new);
    }

    private PartDraft whole(String path) {
        PartDraft known = drafts.get(path);
        if (known != null) {
            return known;
        }
        List<ModelObject> tops = isDocument(path) ? file(path).tops() : List.of();
        PartDraft draft = tops.size() == 1 && file(path).isAssembly(tops.get(0))
                ? part(path, tops.get(0), true)
                : filled(Drafts.ofFile(path, ""), path, tops);
        drafts.put(path, draft);
        return draft;
    }

    /** {@code outside} is whether another file links to the object, which then stands for its file. */
    private PartDraft part(String path, ModelObject object, boolean outside) {
        String key = path + "#" + object.name();
        PartDraft draft = drafts.get(key);
        if (draft == null) {
            draft = outside ? Drafts.ofFile(path, object.name()) : Drafts.inside(path, object.name(), object.label());
            draft.qualifiers().put("label", object.label());
            draft.qualifiers().put("object", object.name());
            draft.attributes().putAll(object.attributes());
            ModelFile file = file(path);
            drafts.put(
                    key,
                    filled(
                            draft,
                            path,
                            file.isAssembly(object) || object.isFolder()
                                    ? file.contents(object.members())
                                    : List.of()));
        } else if (outside && draft.files().isEmpty()) {
            draft.files().add(Path.of(path));
        }
        return draft;
    }

    private PartDraft filled(PartDraft draft, String path, List<ModelObject> contents) {
        return reading.within(draft.key(), () -> {
            Map<PartDraft, Long> counts = new LinkedHashMap<>();
            contents.forEach(member -> instance(path, member, false)
                    .ifPresent(some -> counts.merge(some.part(), some.count(), Long::sum)));
            Drafts.use(draft, counts, true);
            return draft;
        });
    }

    private Optional<Some> instance(String path, ModelObject object, boolean outside) {
        reading.count();
        String source = object.text("sourceFile");
        if (!source.isEmpty()) {
            return Optional.of(
                    new Some(reading.find(path, source).map(this::whole).orElseGet(() -> absent(source, "")), 1));
        } else if (object.target().isPresent()) {
            long count = Math.max(1, Math.max(object.number("ElementCount"), object.number("Count")));
            return follow(path, object, object.target().orElseThrow(), outside).map(some -> some.times(count));
        } else if (object.copies() > 0 && !outside) {
            return follow(path, object, object.links("Base").get(0), false).map(some -> some.times(object.copies()));
        } else if (object.type().equals("App::Link")) {
            reading.account().note(Labels.quote(object.label()) + " in " + path + " is a link to nothing");
        }
        return object.isContainer() || object.isShape() || object.isFolder()
                ? Optional.of(new Some(part(path, object, outside), 1))
                : Optional.empty();
    }

    private Optional<Some> follow(String path, ModelObject from, ModelObject.Link link, boolean outside) {
        Optional<String> found = link.file().isEmpty() ? Optional.of(path) : reading.find(path, link.file());
        if (found.isEmpty()) {
            return Optional.of(new Some(absent(link.file(), link.object()), 1));
        }
        String there = found.get();
        Optional<ModelObject> target = file(there).object(link.object());
        if (target.isEmpty()) {
            reading.account()
                    .note(path + " links to " + Labels.quote(link.object()) + ", which " + there
                            + " does not have; the file counts as one part");
            return Optional.of(new Some(
                    drafts.computeIfAbsent(there + "#" + link.object(), key -> Drafts.ofFile(there, link.object())),
                    1));
        }
        return reading.within(
                path + " " + from.name(), () -> instance(there, target.get(), outside || !there.equals(path)));
    }

    private PartDraft absent(String link, String object) {
        PartDraft draft = Drafts.absent(link, object);
        draft.qualifiers().put("object", object);
        return drafts.computeIfAbsent(draft.key(), key -> draft);
    }
}
