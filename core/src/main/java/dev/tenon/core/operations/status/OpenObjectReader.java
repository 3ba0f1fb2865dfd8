package dev.tenon.core.operations.status;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Standing;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.model.notification.Flags;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.files.FileSelection;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Works out open objects from the databases. A part is looked into once, however many assemblies use it. */
final class OpenObjectReader {
    /** What a version means to those that use it. {@code openInstead} is what the folder has in its place. */
    private record Used(Optional<Mark.Entry> retirement, Optional<Version> openInstead) {}

    private final Binder binder;
    private final Databases databases;
    private final OpenVersions open;
    private final Map<VersionId, Used> parts = new ConcurrentHashMap<>();

    OpenObjectReader(Binder binder, OpenVersions open) {
        this.binder = binder;
        this.open = open;
        databases = binder.databases();
    }

    /** Safe from several threads. */
    OpenObject read(Version version) {
        Document document = databases.document(version);
        List<Flag> retired = new ArrayList<>();
        Set<StalePin> stalePins = new LinkedHashSet<>();
        for (String reference : version.bindings().keySet()) {
            binder.resolve(version, reference).ifPresent(part -> {
                Used used = parts.computeIfAbsent(
                        part.id(),
                        id -> new Used(Retirements.of(databases, part), StalePin.openInstead(open, databases, part)));
                used.retirement()
                        .ifPresent(entry -> retired.add(new Flag(
                                version.id(),
                                reference,
                                "retired",
                                entry.version() + " is retired" + (entry.why().isEmpty() ? "" : ": " + entry.why()))));
                used.openInstead()
                        .filter(other -> !Names.same(part.name(), version.name()))
                        .ifPresent(other -> stalePins.add(new StalePin(version.id(), part.id(), other.id())));
            });
        }
        return new OpenObject(
                version.id(),
                OpenVersions.entries(databases, version),
                FileSelection.openEnded(document, version.files()),
                document.value("views").isPresent(),
                Flags.approvable(binder, version),
                List.copyOf(retired),
                HidingCopy.behind(databases, version.name()),
                Standing.of(
                        databases,
                        version,
                        tip -> Retirements.of(databases, tip).isEmpty()),
                List.copyOf(stalePins),
                databases
                                .catalog(version.database())
                                .note(version.id(), CadSource.NOTE)
                                .isEmpty()
                        ? List.of()
                        : CadSource.unread(databases, version));
    }
}
