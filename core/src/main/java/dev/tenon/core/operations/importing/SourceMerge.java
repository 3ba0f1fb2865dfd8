package dev.tenon.core.operations.importing;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.operations.importing.Statement.Line;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.yaml.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Where two versions are merged, so is what their CAD files said: the next reading is compared with both changes. */
final class SourceMerge {
    private SourceMerge() {}

    static void record(Databases databases, Version ours, Version theirs, Version result) {
        CadSource other = CadSource.of(databases, theirs).orElseThrow();
        CadSource own = CadSource.of(databases, ours).orElse(other);
        Optional<CadSource> common = Ancestry.throughCopies(databases, List.of(ours))
                .lastSharedWith(Ancestry.throughCopies(databases, List.of(theirs)))
                .flatMap(shared -> CadSource.of(databases, shared));
        CadSource base = common.orElse(own);
        Statement before = common.map(source -> Statement.read(source.said())).orElse(Statement.NOTHING);
        Statement one = Statement.read(own.said());
        Statement two = Statement.read(other.said());
        Statement said = merged(before, one, two);
        Statement rival = merged(before, two, one);
        Fields stored = said.equals(rival) ? said.fields() : said.fields().put(CadSource.RIVAL, rival.fields());
        CadSource place = own.key().equals(base.key()) ? other : own;
        new CadSource(
                        place.key(),
                        place.file(),
                        own.top() || other.top(),
                        place.awaited(),
                        merged(base.read(), own.read(), other.read()),
                        stored)
                .store(databases.catalog(result.database()), result.id());
    }

    /** Ours, where both have changed a value. */
    private static <T> Map<String, T> merged(Map<String, T> base, Map<String, T> ours, Map<String, T> theirs) {
        Map<String, T> merged = new LinkedHashMap<>();
        for (String key : Keys.union(ours.keySet(), theirs.keySet())) {
            T value = Objects.equals(base.get(key), ours.get(key)) ? theirs.get(key) : ours.get(key);
            if (value != null) {
                merged.put(key, value);
            }
        }
        return merged;
    }

    private static Statement merged(Statement base, Statement ours, Statement theirs) {
        return new Statement(
                merged(base.attributes(), ours.attributes(), theirs.attributes()),
                merged(base.lines(), ours.lines(), theirs.lines()),
                List.of(),
                List.of());
    }

    /** Where the two sides' files differed, whichever value the document has kept came from a file, and is no edit by hand. */
    static Statement settled(Fields stored, Document document) {
        Statement said = Statement.read(stored);
        if (!stored.has(CadSource.RIVAL)) {
            return said;
        }
        Statement rival = Statement.read(stored.fields(CadSource.RIVAL));
        Map<String, Line> lines = new LinkedHashMap<>();
        for (String key : Keys.union(said.lines().keySet(), rival.lines().keySet())) {
            Line one = said.lines().get(key);
            Line two = rival.lines().get(key);
            Occurrence present = document.occurrences().get(key);
            if (one != null && two != null) {
                lines.put(key, present == null ? one : kept(one, two, present));
            } else if (present != null) {
                lines.put(key, requireNonNull(one == null ? two : one));
            }
        }
        return new Statement(
                kept(said.attributes(), rival.attributes(), Statement.texts(document.section("attributes"))),
                lines,
                List.of(),
                List.of());
    }

    private static Line kept(Line one, Line two, Occurrence present) {
        return new Line(
                Names.same(two.part(), present.reference().name()) ? two.part() : one.part(),
                two.quantity().equals(present.quantity().toString()) ? two.quantity() : one.quantity(),
                two.fitted() == present.fitted() ? two.fitted() : one.fitted(),
                kept(one.attributes(), two.attributes(), Statement.texts(present.attributes())));
    }

    private static Map<String, String> kept(
            Map<String, String> one, Map<String, String> two, Map<String, String> present) {
        Map<String, String> kept = new LinkedHashMap<>();
        for (String name : Keys.union(one.keySet(), two.keySet())) {
            String value = Objects.equals(two.get(name), present.get(name)) ? two.get(name) : one.get(name);
            if (value != null) {
                kept.put(name, value);
            }
        }
        return kept;
    }
}
