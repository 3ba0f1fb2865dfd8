package dev.tenon.core.operations.exchange;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.model.structure.Arrangement;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.Names;
import dev.tenon.format.Reporter;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.trust.ReleaseContents;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The files of a configuration, laid out for a folder of their own.
 *
 * @param versions the root first
 * @param files by path
 */
public record Shipment(List<Version> versions, Map<String, FileEntry> files) {
    private static final String ASIDE = "other-versions";

    /** With {@code whole}, a version that cannot lie beside the others gets a folder of its own, where it would refuse. */
    public static Shipment of(Binder binder, Version root, Extent extent, boolean whole, Reporter reporter) {
        Databases databases = binder.databases();
        Arrangement arrangement = whole && !extent.alone() ? extent.arrange(binder, root) : null;
        List<Version> versions = new ArrayList<>(
                arrangement == null ? extent.of(binder, root) : Extent.rootFirst(arrangement.fitting(), root));
        Map<String, FileEntry> files = Opening.filesOf(databases, versions);
        String top = ASIDE;
        while (isTaken(files, top)) {
            top += "_";
        }
        for (Version version : arrangement == null ? List.<Version>of() : arrangement.aside()) {
            String folder =
                    top + "/" + Layout.key(version.name()) + "-" + version.database() + "-" + version.number() + "/";
            Opening.filesOf(databases, List.of(version))
                    .forEach((path, file) -> files.put(folder + path, file.at(folder + path)));
            versions.add(version);
            reporter.warn(version + " needs a place that another version has, so its files are in " + folder);
        }
        warnOfRetired(databases, versions, reporter);
        return new Shipment(versions, files);
    }

    /** Where each file of a signed release goes is part of what was signed. */
    public static Shipment signed(Databases databases, ReleaseContents contents, Reporter reporter) {
        Set<String> own = new HashSet<>();
        contents.members()
                .forEach(version ->
                        own.addAll(Opening.filesOf(databases, List.of(version)).keySet()));
        List<String> aside = contents.files().keySet().stream()
                .filter(path -> !own.contains(path))
                .toList();
        if (!aside.isEmpty()) {
            reporter.warn(
                    "some versions need a place that another has, so their files lie aside: " + Phrases.some(aside));
        }
        warnOfRetired(databases, contents.members(), reporter);
        return new Shipment(contents.members(), contents.files());
    }

    public static void warnOfRetired(Databases databases, List<Version> versions, Reporter reporter) {
        versions.forEach(version -> Retirements.of(databases, version)
                .ifPresent(entry -> reporter.warn(version + " was retired " + entry)));
    }

    private static boolean isTaken(Map<String, FileEntry> files, String folder) {
        return files.keySet().stream().anyMatch(path -> Names.fold(path + "/").startsWith(folder + "/"));
    }
}
