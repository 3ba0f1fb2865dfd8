package dev.tenon.core.model.binding;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says why a reference means nothing, and what to do about it. */
public final class NotFound {
    /** Above this many objects, reading all their names for a suggestion would keep the designer waiting. */
    private static final int MAX_SHARDS_TO_SUGGEST = 200;

    private NotFound() {}

    static TenonException explain(Databases databases, Context context, Reference reference, String referrer) {
        List<String> labels = Label.spelledBy(databases, reference).isEmpty()
                ? List.of()
                : databases.sharedNames().stream()
                        .flatMap(database -> Label.of(databases.catalog(database), reference.name()).stream())
                        .map(Label::text)
                        .toList();
        if (!labels.isEmpty()) {
            return refused(
                    reference.name() + " has no release '"
                            + Label.spelledBy(databases, reference).orElseThrow() + "'",
                    "It has " + Phrases.some(labels) + "; 'tenon sync' fetches new ones.");
        }
        if (reference.kind() == Reference.Kind.LABEL) {
            return TenonException.badInput(
                    "bad_reference",
                    "'" + reference + "' is not a name of a version, and " + reference.name() + " has no labels",
                    "Write NAME, NAME@DATABASE:NUMBER or NAME@LABEL; 'tenon sync' fetches new labels. A name that contains @ takes a trailing @.");
        }
        if (!reference.database().isEmpty() && !databases.knows(reference.database())) {
            return databases.unknown(reference.database());
        }
        String name = reference.name();
        Optional<Reference> choice =
                context.choiceFor(name).filter(chosen -> reference.selector().isEmpty());
        if (choice.isPresent()) {
            return refused(
                    "the context " + context + " chooses " + choice.get() + ", which does not exist",
                    "Define the context again, or run 'tenon use_context' to use none.");
        }
        List<String> homes = databases.names().stream()
                .filter(database -> databases.catalog(database).has(name))
                .toList();
        if (homes.isEmpty()) {
            return object(databases, name);
        }
        String database = reference.database().isEmpty() ? referrer : reference.database();
        if (!homes.contains(database)) {
            return refused(
                    database + " has no object named '" + name + "'",
                    "It is in " + String.join(" and ", homes) + ": write " + Phrases.typed(reference.in(homes.get(0)))
                            + ".");
        }
        return refused(
                "there is no version " + reference.in(database),
                "'tenon log " + Phrases.typed(Reference.to(name))
                        + "' lists the versions; 'tenon sync' fetches new ones.");
    }

    public static TenonException object(Databases databases, String name) {
        List<String> known = new ArrayList<>();
        for (String database : databases.names()) {
            Catalog catalog = databases.catalog(database);
            if (catalog.tree().list(Layout.OBJECTS + "/0").size() < MAX_SHARDS_TO_SUGGEST) {
                known.addAll(catalog.names());
            }
        }
        return refused(
                "there is no object named '" + name + "'",
                Spelling.suggestion(name, known)
                        + "Make it with 'tenon create', or fetch others' work with 'tenon sync'.");
    }

    private static TenonException refused(String reason, String hint) {
        return TenonException.refused("not_found", reason, hint);
    }
}
