package dev.tenon.format.trust;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that a version holds as built, in two texts that name no version by its number. So they are the same for a
 * rehearsed release and for the real one.
 *
 * @param members the root first, then breadth first
 * @param files documents included, by their paths under a package's folder files
 * @param structure which version holds which files, and what each reference means
 */
public record ReleaseContents(List<Version> members, SortedMap<String, FileEntry> files, String structure) {
    public static final String FOLDER = "files/";

    /** Refuses a version that needs anything from outside its database, since nothing could vouch for that. */
    public static ReleaseContents of(Catalog catalog, Version root) {
        List<Version> members = new ArrayList<>(List.of(root));
        Map<VersionId, Integer> positions = new HashMap<>(Map.of(root.id(), 1));
        List<List<FileEntry>> held = new ArrayList<>();
        StringBuilder structure = new StringBuilder();
        for (int i = 0; i < members.size(); i++) {
            Version member = members.get(i);
            List<FileEntry> files = Stream.concat(
                            Stream.of(FileEntry.of(
                                    member.body().documentPath(),
                                    catalog.document(member.id()).getBytes(UTF_8))),
                            member.files().stream())
                    .toList();
            held.add(files);
            line(structure, "object", String.valueOf(i + 1), member.name());
            files.forEach(file -> line(
                    structure, file.executable() ? "program" : "file", file.sha256() + " " + file.size(), file.path()));
            Map<String, Binding> bindings = new TreeMap<>(member.bindings());
            bindings.putAll(root.body().asBuilt().getOrDefault(member.id(), Map.of()));
            bindings.forEach((reference, binding) -> {
                Version used = target(catalog, member, reference, binding);
                if (positions.putIfAbsent(used.id(), members.size() + 1) == null) {
                    members.add(used);
                }
                line(structure, "uses", String.valueOf(positions.get(used.id())), reference);
            });
        }
        return new ReleaseContents(members, PackageLayout.of(held), structure.toString());
    }

    private static Version target(Catalog catalog, Version member, String reference, Binding binding) {
        int at = reference.lastIndexOf('@');
        return binding.target(at < 0 ? reference : reference.substring(0, at))
                .filter(id -> id.database().equals(catalog.name()))
                .flatMap(id -> catalog.evenIfDeleted(id.name(), id.number()))
                .orElseThrow(() -> TenonException.refused(
                        "unresolved_reference",
                        member + " uses " + reference + ", which is not in " + catalog.name(),
                        "A signed release lies wholly in one database. Release it to public."));
    }

    private static void line(StringBuilder text, String kind, String value, String name) {
        text.append(kind)
                .append(' ')
                .append(Manifest.oneLine(value))
                .append(' ')
                .append(Manifest.oneLine(name))
                .append('\n');
    }

    /** As sha256sum writes them. */
    public String checksums() {
        StringBuilder sums = new StringBuilder();
        files.forEach((path, file) -> sums.append(file.sha256())
                .append("  ")
                .append(FOLDER)
                .append(path)
                .append('\n'));
        return sums.toString();
    }
}
