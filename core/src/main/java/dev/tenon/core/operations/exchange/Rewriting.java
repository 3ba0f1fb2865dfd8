package dev.tenon.core.operations.exchange;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A version's document and bindings with each reference given its meaning in the target database.
 *
 * @param renamed each reference as it was written, and as it is written now
 */
record Rewriting(Document document, Map<String, String> renamed, Map<String, Binding> bindings) {

    /** {@code placed} gives, for each of the version's references, what stands for its target after the checkin. */
    static Rewriting of(Binder binder, Version version, Map<String, Version> placed) {
        Map<String, String> renamed = new HashMap<>();
        Map<String, Binding> bindings = new LinkedHashMap<>();
        placed.forEach((written, target) -> {
            Binding binding = new Binding(target.id().place(), "");
            String reference = written.contains("@")
                    ? rewrite(binder.databases(), Reference.parse(written), target)
                            .toString()
                    : written;
            // Two references that differed only in their database must not fall together.
            if (!bindings.getOrDefault(reference, binding).equals(binding)) {
                reference = Reference.to(target.id()).toString();
            }
            renamed.put(written, reference);
            bindings.put(reference, binding);
        });
        Document document = binder.databases().document(version);
        if (renamed.entrySet().stream().anyMatch(entry -> !entry.getKey().equals(entry.getValue()))) {
            document = document.edit()
                    .redirect(
                            Uses.of(binder, version),
                            use -> Reference.parse(renamed.getOrDefault(
                                    use.reference().toString(), use.reference().toString())))
                    .done();
        }
        return new Rewriting(document, renamed, bindings);
    }

    /** A static reference stays static, and a dynamic one dynamic. */
    private static Reference rewrite(Databases databases, Reference reference, Version target) {
        // A label stays where the target has it; a copy in another database has only its number.
        Optional<String> label = Label.spelledBy(databases, reference);
        if (label.isPresent()
                && Label.find(databases, DatabaseInfo.PRIVATE, reference).isPresent()) {
            return Label.on(databases, target).stream()
                    .filter(text -> Names.same(text, label.get()))
                    .findAny()
                    .map(text -> Reference.parse(new Reference(reference.name(), target.database(), text).toString()))
                    .orElse(Reference.to(target.id()));
        }
        // A letter means something in one database only, so it must not be left to a reader's search order.
        boolean searches = reference.kind() == Reference.Kind.DEFAULT || reference.kind() == Reference.Kind.RULE;
        String database = reference.database().isEmpty() && searches ? "" : target.database();
        String selector = switch (reference.kind()) {
            case DEFAULT -> "";
            case NUMBER, LABEL -> String.valueOf(target.number());
            case REVISION -> target.revision().toString();
            case DESIGN -> target.revision().letter();
            // Nothing shared is transient.
            case RULE ->
                reference.selector().equals(Reference.MOST_RECENT_TRANSIENT)
                        ? Reference.MOST_RECENT
                        : reference.selector();
        };
        return new Reference(reference.name(), database, selector);
    }
}
