package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.formats.cad.CadFormats;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.operations.cad.CadImport;
import dev.tenon.core.operations.naming.PathOwners;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.operations.versions.Creation;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.GitIgnores;
import dev.tenon.core.workspace.files.IgnoreRules;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings untracked files into the design: {@code add}, and {@code import} of a folder. */
public final class Adding {
    private final Change change;
    private final Workspace workspace;
    private final Amendment amendment;

    public Adding(Change change) {
        this.change = change;
        workspace = change.workspace();
        amendment = new Amendment(change);
    }

    /** {@code owner} is null to go by the files' stems. Returns the versions that changed. */
    public List<Version> files(List<String> named, @Nullable String owner) {
        List<String> paths = untracked(named);
        List<Version> created =
                paths.stream().anyMatch(Document::isDocumentPath) ? new Creation(change).from(paths) : List.of();
        if (owner == null) {
            new Intake(amendment).byRule(paths);
        } else {
            Version open = change.openVersions()
                    .of(owner)
                    .orElseThrow(() -> TenonException.refused(
                            "not_open",
                            "there is no open object named '" + owner + "'",
                            "'tenon list --open' shows them, and 'tenon create " + Phrases.typed(owner)
                                    + " FILE...' makes a new one."));
            List<String> owned = named.stream()
                    .filter(path -> !path.isEmpty()
                            && change.openVersions().isTracked(path)
                            && !OpenVersions.paths(open).contains(path)
                            && !Document.isDocumentPath(path))
                    .toList();
            owned.forEach(path -> handOver(path, open));
            new Intake(amendment).into(open.name(), paths);
        }
        List<Version> versions =
                Stream.concat(created.stream(), finish().stream()).toList();
        change.describe("add "
                + Phrases.some(
                        named.stream().map(path -> path.isEmpty() ? "." : path).toList()));
        return versions;
    }

    /** A file has one owner, so giving it to another takes it from the first. */
    private void handOver(String path, Version to) {
        for (Version owner : change.openVersions().at(path)) {
            amendment.of(owner.name()).changeFiles(List.of(path), List.of());
            amendment
                    .of(to.name())
                    .changeFiles(
                            List.of(),
                            owner.files().stream()
                                    .filter(file -> file.path().equals(path))
                                    .toList());
            workspace.reporter().note(path + " passes from " + owner.name() + " to " + to.name());
        }
    }

    /** Returns the root, and then the other versions that changed. */
    public List<Version> folder(String folder, String root) {
        if (change.openVersions().of(root).isEmpty()) {
            change.binder()
                    .resolveFrom(DatabaseInfo.PRIVATE, Reference.to(root))
                    .ifPresent(other -> {
                        throw TenonException.refused(
                                "exists",
                                "there is already an object named '" + other.name() + "', which is not open",
                                "Run 'tenon open " + Phrases.typed(other)
                                        + "' to add to it, or choose another name with --name.");
                    });
        }
        List<String> paths = untracked(List.of(folder));
        if (paths.isEmpty() && change.openVersions().of(root).isEmpty()) {
            throw TenonException.refused(
                    "nothing_to_import",
                    (folder.isEmpty() ? "the workspace" : folder) + " holds no untracked file",
                    "'tenon status' lists the untracked files.");
        }
        List<VersionId> designs = paths.stream().anyMatch(CadFormats::mayBeTop)
                ? new CadImport(
                                change,
                                new CadEdits(amendment),
                                Status.of(workspace).untracked())
                        .folder(paths, root)
                : List.of();
        new Intake(amendment).byRule(root, paths, designs);
        List<Version> changed = finish();
        Version top = change.openVersions().of(root).orElseThrow();
        change.describe("import " + (folder.isEmpty() ? "." : folder) + " as " + top);
        return Stream.concat(
                        Stream.of(top),
                        changed.stream().filter(version -> !version.id().equals(top.id())))
                .toList();
    }

    /**
     * Which files went to which part.
     *
     * @param bare the parts that are left without a file
     */
    public record Matches(Map<String, List<String>> files, List<String> bare) {}

    /** Gives a folder's files to the parts of a structure that has just been imported. */
    public Matches matching(String folder, String root) {
        Version top = change.openVersions().of(root).orElseThrow();
        List<Version> members = Configuration.of(change.binder(), top).bottomUp().stream()
                .flatMap(member -> change.openVersions().of(member.name()).stream())
                .distinct()
                .toList();
        Map<String, List<String>> files = new Intake(amendment).byName(top, members, untracked(List.of(folder)));
        finish();
        return new Matches(
                files,
                members.stream()
                        .filter(member -> member.bindings().isEmpty()
                                && member.files().isEmpty()
                                && !files.containsKey(member.name()))
                        .map(Version::name)
                        .sorted()
                        .toList());
    }

    private List<Version> finish() {
        Following following = new Following(amendment);
        following.run();
        following.approve();
        return amendment.versions();
    }

    /** Status decides, since a file in a folder that some object lists is that object's edit. */
    private List<String> untracked(List<String> named) {
        List<String> all = Status.of(workspace).untracked();
        for (String path : named) {
            if (!path.isEmpty()
                    && !Files.exists(workspace.root().resolve(path), LinkOption.NOFOLLOW_LINKS)
                    && Selection.owners(change.openVersions(), path).isEmpty()) {
                throw TenonException.refused(
                        "missing_file", "there is no file or folder " + path, "Paths start at the current folder.");
            }
            boolean isFile = Files.isRegularFile(workspace.root().resolve(path));
            if (isFile && !change.openVersions().isTracked(path) && isIgnored(path)) {
                throw TenonException.refused(
                        "ignored",
                        path + " is ignored, as a by-product or by .tenonignore or .gitignore",
                        "List it under 'files' in its object's document, or take the pattern out.");
            }
        }
        return all.stream()
                .filter(path -> named.stream().anyMatch(chosen -> liesIn(path, chosen)))
                .toList();
    }

    /** The drive may list a name in another spelling than was typed or saved. */
    private boolean liesIn(String path, String named) {
        return Selection.isUnder(path, named)
                || (PathOwners.covers(named, path)
                        && workspace.files().isRespelling(named, Selection.start(path, named)));
    }

    private boolean isIgnored(String path) {
        IgnoreRules rules = new IgnoreRules(workspace.root());
        for (int slash = path.indexOf('/'); slash > 0; slash = path.indexOf('/', slash + 1)) {
            if (rules.ignores(path.substring(0, slash), true)) {
                return true;
            }
        }
        return rules.ignores(path, false) || new GitIgnores(workspace.root()).ignores(path);
    }
}
