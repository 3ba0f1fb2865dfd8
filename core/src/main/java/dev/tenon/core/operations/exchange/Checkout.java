package dev.tenon.core.operations.exchange;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.team.CheckoutTable;
import dev.tenon.core.operations.versions.Derivation;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.FetchResult;
import dev.tenon.core.workspace.UnfinishedMark;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Installs a transient copy of a shared version, and opens its configuration. It never blocks anyone. */
public final class Checkout {
    /** A copy, and all that was opened with it. */
    public record Result(Version copy, List<Version> opened) {}

    /**
     * What a designer asks of a checkout.
     *
     * @param asChildOf the parent's number in the private database, or 0 to have it worked out
     */
    public record Request(
            Reference version, int asChildOf, boolean asBuilt, Extent extent, boolean force, String why) {}

    private final Workspace workspace;

    public Checkout(Workspace workspace) {
        this.workspace = workspace;
    }

    public Result run(Request request) {
        return workspace.locked(() -> {
            Version source = source(request.version(), workspace.remotes().fetch());
            Result result = workspace.change("checkout", request.why(), change -> {
                Version copy = UnfinishedMark.madeBy("checkout", change, source.name())
                        .filter(made -> source.id().equals(made.origin()))
                        .filter(made -> request.asChildOf() == 0 || request.asChildOf() == made.parent())
                        .orElseGet(() -> install(change, source, request.asChildOf()));
                boolean asBuilt = request.asBuilt() || source.isLabelled();
                Binder binder = asBuilt ? Binder.asBuilt(change.databases(), source) : change.binder();
                List<Version> opened = request.extent().of(binder, asBuilt ? source : copy).stream()
                        .map(version -> version.id().equals(source.id()) ? copy : version)
                        .toList();
                noteDisplaced(change, opened, copy);
                new Opening(change, request.force()).open(opened);
                change.describe("checkout " + source + " as " + copy);
                return new Result(copy, opened);
            });
            register(List.of(source), request.why());
            return result;
        });
    }

    /** Deriving from a shared version is a checkout of it alone, from the last fetched state. */
    public Version derive(Version source, boolean force, String why) {
        Version copy = workspace.change("derive", why, change -> {
            Version child = UnfinishedMark.madeBy("derive", change, source.name())
                    .filter(made -> source.id().equals(made.origin()))
                    .orElseGet(() -> install(change, source, 0));
            new Opening(change, force).open(List.of(child));
            change.describe("derive " + child + " from " + source);
            return child;
        });
        register(List.of(source), why);
        return copy;
    }

    private Version source(Reference reference, FetchResult fetched) {
        Databases databases = workspace.databases();
        if (reference.database().equals(DatabaseInfo.PRIVATE)
                || (reference.database().isEmpty()
                        && reference.isStatic()
                        && reference.kind() != Reference.Kind.LABEL)) {
            throw TenonException.refused(
                    "not_shared",
                    "'" + reference + "' names a private version, and a checkout is from a shared database",
                    "Name the database, as in NAME@DATABASE:NUMBER; or use 'tenon derive' or 'tenon open'.");
        }
        Binder binder = Binder.current(databases);
        List<String> order = reference.database().isEmpty() ? databases.sharedNames() : List.of(reference.database());
        Optional<Version> found = Label.find(databases, DatabaseInfo.PRIVATE, reference)
                .flatMap(label -> label.resolve(databases))
                .or(() -> binder.resolveAmong(order, reference, false));
        if (found.isEmpty()) {
            order.stream().filter(fetched.failures()::containsKey).findFirst().ifPresent(fetched::require);
            if (reference.database().isEmpty() && databases.own().has(reference.name())) {
                throw TenonException.refused(
                        "not_found",
                        "no shared database has '" + reference + "'",
                        "It is only in the private database; use 'tenon derive' or 'tenon open'.");
            }
            throw binder.notFound(reference);
        }
        fetched.require(found.get().database());
        return found.get();
    }

    /** A transient version with the content of another, wherever that is. It is not opened. */
    public static Version childOf(Change change, Version version) {
        return version.id().isPrivate() ? new Derivation(change).branch(version, version) : install(change, version, 0);
    }

    /** Makes the copy, without opening it. */
    public static Version install(Change change, Version source, int asChildOf) {
        Databases databases = change.databases();
        Opening.requireMembership(change.workspace(), databases, List.of(source));
        Optional<Version> related = asChildOf == 0
                ? new Lineage(databases).nearestCopy(source, DatabaseInfo.PRIVATE)
                : Optional.of(change.binder()
                        .find(Reference.to(new VersionId(source.name(), DatabaseInfo.PRIVATE, asChildOf))));
        Optional<Version> parent = related.or(() -> Defaults.of(change.catalog(), source.name()));
        Version copy = new Derivation(change).branch(source, parent.orElse(null));
        if (related.isEmpty() && parent.isPresent()) {
            change.workspace()
                    .reporter()
                    .warn("you already have an object named " + copy.name() + ", and " + source
                            + " was not made from it. " + copy + " comes after " + parent.get()
                            + " and has none of its work; 'tenon merge' combines the two");
        }
        return copy;
    }

    /** Saved work that is not shared yet should not vanish from the folder without a word. */
    public static void noteDisplaced(Change change, List<Version> opened, Version root) {
        Lineage lineage = new Lineage(change.databases());
        List<Version> displaced = opened.stream()
                .filter(version -> !version.id().equals(root.id()))
                .flatMap(version -> change
                        .openVersions()
                        .of(version.name())
                        .filter(open -> !open.id().equals(version.id())
                                && open.id().isPrivate()
                                && (open.isTransient()
                                        || !change.databases().sharedNames().isEmpty())
                                && !new Ancestry(change.databases(), version).contains(open))
                        .stream())
                .filter(open -> lineage.sharedTwin(open).isEmpty())
                .toList();
        if (!displaced.isEmpty()) {
            change.workspace()
                    .reporter()
                    .note("this configuration does not use " + Phrases.some(displaced)
                            + "; 'tenon open' brings back what is saved there");
        }
    }

    /** The checkout table is a courtesy to others, so a reader who cannot write it still gets the copy. */
    public void register(List<Version> sources, String why) {
        sources.stream().collect(Collectors.groupingBy(Version::database)).forEach((database, versions) -> {
            try {
                workspace.publish(database, "checkout", why, (databases, transaction) -> {
                    versions.forEach(
                            version -> CheckoutTable.record(transaction.catalog(), version.id(), workspace.caller()));
                    transaction.describe("checkout " + Phrases.some(versions));
                    return versions;
                });
            } catch (TenonException e) {
                workspace
                        .reporter()
                        .note("the checkout is not listed in " + database + "'s checkout table: " + e.getMessage());
            }
        });
    }
}
