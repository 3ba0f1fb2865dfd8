package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.structure.BuiltWith;
import dev.tenon.core.model.structure.WhereUsed;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "where-used",
        header = "List the assemblies that use a part.",
        description = "It looks in every database of the workspace. A name without a number means any version of the"
                + " part. For a recall, add --as-built --all: that lists exactly the shared versions that were"
                + " built with it.",
        footer = {"  tenon where-used bolt", "  tenon where-used bolt@rover:2 --all"})
public final class WhereUsedCommand extends ReadingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(names = "--all", description = "List everything above it, not only its direct users.")
    boolean all;

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        Reference reference = reference(name.words());
        Binder binder = viewing.binder(databasesRead());
        List<Version> users = viewing.asBuilt() ? asBuilt(binder, reference) : today(binder, reference);
        if (users.isEmpty()) {
            binder.findEvenIfDeleted(reference);
        }
        found(users, "Nothing uses " + reference + (viewing.asBuilt() && !all ? " directly." : "."));
    }

    private List<Version> today(Binder binder, Reference reference) {
        WhereUsed whereUsed = new WhereUsed(binder);
        List<Version> direct = whereUsed.withHeirs(
                reference.isBare()
                        ? whereUsed.direct(reference.name())
                        : whereUsed.direct(binder.findEvenIfDeleted(reference)),
                reference.name());
        List<Version> users = all ? whereUsed.withAllAbove(direct) : direct;
        if (binder.databases().knows(DatabaseInfo.PUBLIC)
                && (reference.isBare()
                        || binder.findEvenIfDeleted(reference).id().isPublic())) {
            Set<VersionId> now =
                    users.stream().map(Version::id).filter(VersionId::isPublic).collect(Collectors.toSet());
            Set<VersionId> released = builtWith(binder, reference).in(List.of(DatabaseInfo.PUBLIC), all).stream()
                    .map(Version::id)
                    .collect(Collectors.toSet());
            List<VersionId> differing = Keys.union(now, released).stream()
                    .filter(id -> now.contains(id) != released.contains(id))
                    .sorted()
                    .toList();
            if (!differing.isEmpty()) {
                reporter()
                        .warn("this list follows today's defaults, and as released it differs in "
                                + Phrases.some(differing) + "; for a recall, add --as-built --all");
            }
        }
        return users;
    }

    private List<Version> asBuilt(Binder binder, Reference reference) {
        BuiltWith builtWith = builtWith(binder, reference);
        List<Version> above = builtWith.in(binder.databases().sharedNames(), true);
        List<Version> users = all ? above : builtWith.in(binder.databases().sharedNames(), false);
        if (users.isEmpty() && !above.isEmpty()) {
            reporter().warn(Phrases.some(above) + " had it deeper inside; --all lists those too");
        }
        return users;
    }

    /** Nothing shared is built with a private version, so that stands for its copies. */
    private static BuiltWith builtWith(Binder binder, Reference reference) {
        if (reference.isBare()) {
            return new BuiltWith(binder.databases(), reference.name(), any -> true);
        }
        Version asked = binder.findEvenIfDeleted(reference);
        return new BuiltWith(
                binder.databases(),
                asked.name(),
                used -> asked.id().isPrivate()
                        ? used.identity().equals(asked.identity())
                        : used.id().equals(asked.id()));
    }
}
