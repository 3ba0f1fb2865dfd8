package dev.tenon.cli.commands.team;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.merge.Merge;
import dev.tenon.core.operations.merge.Resolution;
import dev.tenon.core.operations.versions.Replacement;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        header = "Settle conflicts, or combine two versions of an object.",
        customSynopsis = {
            "tenon merge VERSION OTHER [--ours | --theirs]",
            "       tenon merge VERSION [--ours [CONFLICT...]] [--theirs [CONFLICT...]]"
        },
        description = "After a pull with conflicts, 'tenon merge NAME' lists them. --ours keeps your side, and"
                + " --theirs takes your colleague's.%nWith OTHER, it brings the changes of that version into yours,"
                + " value by value and line by line. What both changed is a conflict, and you cannot share the"
                + " version until you choose a side or edit it. The exit code is 1 while conflicts remain. 'tenon"
                + " undo' takes a merge back.",
        footer = {
            "  tenon merge wheel wheel@rover:3",
            "  tenon merge wheel --theirs cad/wheel.step --ours attributes.mass"
        })
public final class MergeCommand extends WritingCommand {
    @Parameters(
            index = "0",
            paramLabel = "VERSION",
            description = "The object's name, or its version in your folder. That must be a draft (transient); 'tenon"
                    + " derive' starts one.")
    String name = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "OTHER", description = "Another version of that object.")
    @Nullable
    String other;

    @Option(
            names = "--ours",
            arity = "0..*",
            paramLabel = "CONFLICT",
            description = "Keep your side of these files or values; with none named, of all the rest.")
    @Nullable
    List<String> ours;

    @Option(
            names = "--theirs",
            arity = "0..*",
            paramLabel = "CONFLICT",
            description = "Take the other side of these files or values; with none named, of all the rest.")
    @Nullable
    List<String> theirs;

    @Override
    protected void run() {
        Reference source = other == null ? null : reference(other);
        if (source != null && needsFetch(source)) {
            workspace().remotes().fetch().require(source.database());
        }
        Version merged = change(change -> {
            if (source == null) {
                pointToConflicts(change.databases());
            }
            Version version = new Replacement(change).target(reference(name));
            if (source != null) {
                return resolve(
                        change, new Merge(change).into(version, change.binder().find(source)));
            }
            if (ours != null || theirs != null) {
                new Edits(workspace(), change.databases()).requireNone(List.of(version), "resolve conflicts");
                change.describe("resolve conflicts in " + version);
            }
            return resolve(change, version);
        });
        report(merged, Conflict.of(workspace().databases(), merged));
    }

    /** A version that is here already can be merged offline; "the newest" cannot. */
    private boolean needsFetch(Reference source) {
        Databases databases = workspace().databases();
        return databases.sharedNames().contains(source.database())
                && !(source.isStatic()
                        && Defaults.select(databases.catalog(source.database()), source)
                                .isPresent());
    }

    private Version resolve(Change change, Version version) {
        Resolution resolution = new Resolution(change, version);
        Set<Conflict> kept = named(resolution, ours);
        Set<Conflict> taken = named(resolution, theirs);
        List<Conflict> rest = resolution.conflicts().stream()
                .filter(conflict -> !kept.contains(conflict) && !taken.contains(conflict))
                .toList();
        kept.addAll(ours != null && ours.isEmpty() ? rest : List.of());
        taken.addAll(theirs != null && theirs.isEmpty() ? rest : List.of());
        if (!Collections.disjoint(kept, taken)) {
            throw usage("a conflict cannot be both --ours and --theirs");
        }
        return resolution.choose(kept, taken);
    }

    private Set<Conflict> named(Resolution resolution, @Nullable List<String> words) {
        Set<Conflict> conflicts = new LinkedHashSet<>();
        if (words != null) {
            words.forEach(word -> conflicts.addAll(resolution.named(folder(), word)));
        }
        return conflicts;
    }

    private void report(Version version, List<Conflict> conflicts) {
        if (json()) {
            Map<String, @Nullable Object> record = Json.record(version);
            record.put(
                    "conflicts",
                    conflicts.stream()
                            .map(conflict -> record(version, conflict))
                            .toList());
            out().json(List.of(record));
        } else if (conflicts.isEmpty()) {
            made(
                    List.of(version),
                    version
                            + (other == null
                                    ? " has no conflicts; 'tenon commit' keeps the result."
                                    : " contains " + other + "."));
        } else {
            made(List.of(version), version + " has " + Phrases.count(conflicts.size(), "conflict") + ".");
            out().flush();
            conflicts.forEach(conflict -> reporter().warn("conflict in " + conflict));
            reporter().note(Conflict.howToResolve(version));
        }
        exitWith(conflicts.isEmpty() ? DONE : REFUSED);
    }

    /** A conflict in JSON. */
    public static Map<String, @Nullable Object> record(Version version, Conflict conflict) {
        return Json.object(
                "version", version.id(),
                "conflict", conflict.name(),
                "kind", conflict.kind(),
                "other", conflict.other(),
                "detail", conflict.detail());
    }

    /** A designer names the product, but its conflicts are often in a part. */
    private void pointToConflicts(Databases databases) {
        List<String> names = Conflict.inOpenVersions(databases).keySet().stream()
                .map(Version::name)
                .toList();
        String named = reference(name).name();
        if (!names.isEmpty() && names.stream().noneMatch(each -> Names.same(each, named))) {
            reporter()
                    .note("the conflicts are not in " + named + " but in " + Phrases.some(names)
                            + ", so name that instead");
        }
    }
}
