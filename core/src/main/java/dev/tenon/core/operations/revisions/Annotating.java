package dev.tenon.core.operations.revisions;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.marks.DescriptorField;
import dev.tenon.core.model.marks.DescriptorFields;
import dev.tenon.core.model.revisions.Annotation;
import dev.tenon.core.model.revisions.Annotations;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.function.BiConsumer;

/** Adds and removes annotations and fields, in whichever database the version is. */
public final class Annotating {
    private Annotating() {}

    public static Version add(Workspace workspace, Reference reference, String section, String text, String why) {
        Caller caller = workspace.caller();
        return write(workspace, reference, why, (databases, version) -> {
            if (Annotations.of(databases, version).stream()
                    .noneMatch(known ->
                            known.section().equals(section) && known.text().equals(text))) {
                String id = Hashes.randomId().substring(0, 12);
                Annotations.merge(
                        databases,
                        version,
                        List.of(new Annotation(
                                id,
                                section,
                                text,
                                caller.designer(),
                                caller.now().toString())),
                        List.of());
            }
        });
    }

    /** {@code which} is an annotation's text or its id. With an empty section, any section will do. */
    public static Version remove(Workspace workspace, Reference reference, String section, String which, String why) {
        return write(workspace, reference, why, (databases, version) -> {
            List<String> ids = Annotations.of(databases, version).stream()
                    .filter(known -> section.isEmpty() || known.section().equals(section))
                    .filter(known -> known.text().equals(which) || known.id().equals(which))
                    .map(Annotation::id)
                    .toList();
            if (ids.isEmpty()) {
                throw TenonException.refused(
                        "not_found",
                        version + " has no such annotation",
                        "Give its whole text, or the id that 'tenon annotations --of " + Phrases.typed(version)
                                + "' shows.");
            }
            Annotations.merge(databases, version, List.of(), ids);
        });
    }

    public static Version setFields(Workspace workspace, Reference reference, List<String> settings, String why) {
        List<DescriptorField> fields = settings.stream()
                .map(typed -> DescriptorField.parse(typed, workspace.caller()))
                .toList();
        return noteIfShared(
                workspace,
                write(
                        workspace,
                        reference,
                        why,
                        (databases, version) -> fields.forEach(new DescriptorFields(databases, version)::set)));
    }

    public static Version removeFields(Workspace workspace, Reference reference, List<String> names, String why) {
        return noteIfShared(workspace, write(workspace, reference, why, (databases, version) -> {
            DescriptorFields fields = new DescriptorFields(databases, version);
            for (String name : names) {
                if (!fields.remove(name)) {
                    throw TenonException.refused(
                            "not_found",
                            version + " has no field '" + name + "'",
                            "Give the name alone. 'tenon show " + Phrases.typed(version) + "' lists the fields.");
                }
            }
        }));
    }

    /** A push sends new versions only, so it would never bring this field to the colleagues. */
    private static Version noteIfShared(Workspace workspace, Version version) {
        new Lineage(workspace.databases())
                .sharedTwin(version)
                .filter(twin -> version.id().isPrivate())
                .ifPresent(twin -> workspace
                        .reporter()
                        .note("this changes only your own copy; for colleagues to see it, annotate " + twin));
        return version;
    }

    private static Version write(
            Workspace workspace, Reference reference, String why, BiConsumer<Databases, Version> edit) {
        Reference named = workspace.binder().atHome(reference);
        return workspace.write(named.database(), "annotate", why, (databases, transaction) -> {
            Version version = Binder.current(databases).find(named);
            edit.accept(databases, version);
            transaction.describe("annotate " + version);
            return version;
        });
    }
}
