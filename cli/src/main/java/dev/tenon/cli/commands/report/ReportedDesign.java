package dev.tenon.cli.commands.report;

import dev.tenon.cli.arguments.Viewing.View;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.inheritance.Resolved;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.model.structure.ConfigurationFlags;
import dev.tenon.core.model.structure.Structure;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One configuration that a report is about. References that mean nothing are passed over, and a cycle is refused. */
final class ReportedDesign {
    final Binder binder;
    final Databases databases;
    final Version root;
    final Structure structure;
    final Instances instances;

    /** The root first, then all that it refers to by name: prototypes and types as well as components. */
    final List<Version> members = new ArrayList<>();

    private final Map<VersionId, Map<String, Resolved>> attributes = new HashMap<>();
    private final ConfigurationFlags flags;

    /** For readers outside the team, who get the design without its messages and approvals. */
    final boolean forSupplier;

    ReportedDesign(View view) {
        this(view, false);
    }

    ReportedDesign(View view, boolean forSupplier) {
        this.forSupplier = forSupplier;
        binder = view.binder();
        databases = binder.databases();
        root = view.version();
        structure = new Structure(binder);
        instances = new Instances(binder);
        flags = new ConfigurationFlags(binder, List.of(root));
        members.addAll(Configuration.asFarAsItResolves(binder, List.of(root)).bottomUp());
        members.sort(Comparator.comparing((Version member) -> !member.id().equals(root.id()))
                .thenComparing(Version::id));
    }

    boolean isAssembly(Version version) {
        return !structure.isPart(version);
    }

    List<Flag> flags(Version version) {
        return flags.of(version);
    }

    boolean isFlagged(Version version) {
        return !forSupplier && !flags.withDependencies(version, structure).isEmpty();
    }

    /** Own, inherited and derived. Empty where the inheritance is broken, which the check reports. */
    Map<String, Resolved> attributes(Version version) {
        return attributes.computeIfAbsent(version.id(), id -> {
            Map<String, Resolved> byName = new LinkedHashMap<>();
            if (instances.schemas().of(version).broken() == null) {
                Resolved.attributesOf(instances, version).forEach(value -> byName.put(value.name(), value));
            }
            return byName;
        });
    }

    /** A version that holds only some of its files, for work that would otherwise fetch them all. */
    static Version withFiles(Version version, List<FileEntry> files) {
        Version.Body body = version.body();
        return new Version(
                version.id(),
                version.parent(),
                version.state(),
                version.identity(),
                version.revision(),
                version.provenance(),
                new Version.Body(body.documentPath(), files, body.bindings(), body.asBuilt()));
    }
}
