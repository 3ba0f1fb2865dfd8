package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.core.model.marks.Restriction;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.function.BiConsumer;

/** Freezes, retires and restricts (Biliris, section 3). In a shared database these are an administrator's. */
public final class Marking {
    private final Workspace workspace;
    private final boolean lift;
    private final String why;

    /** With {@code lift}, each operation is taken back instead. */
    public Marking(Workspace workspace, boolean lift, String why) {
        this.workspace = workspace;
        this.lift = lift;
        this.why = why;
    }

    public Version freeze(Reference reference) {
        return write("freeze", reference, (databases, version) -> mark(Mark.FROZEN, databases, version));
    }

    public Version retire(Reference reference) {
        Version marked = write("retire", reference, (databases, version) -> mark(Mark.RETIRED, databases, version));
        Databases databases = workspace.databases();
        List<Version> copies = databases.sharedNames().stream()
                .filter(database -> !database.equals(marked.database()))
                .flatMap(database ->
                        new Lineage(databases).twins(marked, database).stream().limit(1))
                .filter(copy -> Mark.RETIRED.on(databases, copy).isPresent() == lift)
                .toList();
        for (Version copy : copies) {
            workspace
                    .reporter()
                    .warn(copy + " is the same version, and "
                            + (lift ? "is still retired" : "those who have only " + copy.database() + " are not told")
                            + "; run 'tenon retire " + Phrases.typed(copy) + (lift ? " --lift" : "") + "' too");
        }
        return marked;
    }

    public Version restrict(Reference reference) {
        return write(
                "restrict",
                reference,
                (databases, version) ->
                        Restriction.set(databases.catalog(version.database()), version.name(), lift ? null : version));
    }

    private void mark(Mark mark, Databases databases, Version version) {
        if (version.isTransient()) {
            throw TenonException.refused(
                    "transient",
                    version + " is transient, and cannot be " + mark + " while it may still change",
                    "Run 'tenon promote " + Phrases.typed(version) + "' first, or name a shared version in full.");
        }
        Catalog catalog = databases.catalog(version.database());
        if (lift) {
            mark.lift(catalog, version);
            List<String> labels = Label.on(databases, version);
            if (mark == Mark.FROZEN && !labels.isEmpty()) {
                workspace
                        .reporter()
                        .warn(version + " was released as " + Phrases.some(labels) + ", and can now be deleted");
            }
        } else if (mark.on(databases, version).isEmpty()) {
            mark.set(catalog, version, workspace.caller(), why);
        }
    }

    private Version write(String command, Reference reference, BiConsumer<Databases, Version> action) {
        Reference named = workspace.binder().atHome(reference);
        return workspace.write(named.database(), command, why, (databases, transaction) -> {
            Version version = Binder.current(databases).find(named);
            if (!version.id().isPrivate()) {
                Members.of(transaction.catalog())
                        .requireAdministrator(workspace.caller().designer(), command + " a version");
            }
            action.accept(databases, version);
            transaction.describe(command + (lift ? " --lift " : " ") + version);
            return version;
        });
    }
}
