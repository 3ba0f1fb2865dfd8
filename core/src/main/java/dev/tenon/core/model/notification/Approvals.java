package dev.tenon.core.model.notification;

import dev.tenon.core.base.document.Event;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Flag-based notification. A version's bindings count as approved unless its note says otherwise, so that the usual
 * case stores nothing and a shared descriptor never has to change.
 */
public final class Approvals {
    private static final String NOTE = "approved";

    /**
     * What was last approved for one reference.
     *
     * @param newestSeen with {@code upon: [creation]}, the newest version that then lay beside the target; else 0
     */
    public record Approval(Binding binding, int newestSeen) {}

    private Approvals() {}

    public static Map<String, Approval> of(Databases databases, Version version) {
        Fields note = databases.catalog(version.database()).note(version.id(), NOTE);
        Map<String, Binding> changed = Binding.readAll(note.fields("bindings"));
        Fields newest = note.fields("newest");
        Map<String, Approval> approvals = new LinkedHashMap<>();
        version.bindings()
                .forEach((reference, binding) -> approvals.put(
                        reference,
                        new Approval(changed.getOrDefault(reference, binding), newest.number(reference, 0))));
        return approvals;
    }

    public static void store(Catalog catalog, Version version, Map<String, Approval> approvals) {
        Map<String, Binding> changed = new LinkedHashMap<>();
        Fields newest = new Fields();
        approvals.forEach((reference, approval) -> {
            if (!approval.binding().equals(version.bindings().get(reference))) {
                changed.put(reference, approval.binding());
            }
            newest.put(reference, approval.newestSeen() == 0 ? null : approval.newestSeen());
        });
        catalog.putNote(
                version.id(),
                NOTE,
                new Fields().put("bindings", Binding.fields(changed)).put("newest", newest));
    }

    /** An approval of a target as it is now. */
    public static Approval approving(Databases databases, Version version, Version target) {
        int newest = watchesCreation(databases, version) ? newestBeside(databases, target) : 0;
        return new Approval(Binding.to(target), newest > target.number() ? newest : 0);
    }

    /** Approves what each reference means now. One that means nothing cannot be approved. */
    public static void approve(Binder binder, Version version) {
        Databases databases = binder.databases();
        Map<String, Approval> approvals = of(databases, version);
        for (Flag flag : flags(binder, version)) {
            Version target = binder.require(version, Reference.parse(flag.reference()));
            approvals.put(flag.reference(), approving(databases, version, target));
        }
        store(databases.catalog(version.database()), version, approvals);
    }

    /** Approves the references that mean one of some versions now, and leaves the others' flags standing. */
    public static void approve(Binder binder, Version version, Predicate<Version> accepted) {
        Databases databases = binder.databases();
        Map<String, Approval> approvals = of(databases, version);
        Map<String, Approval> before = Map.copyOf(approvals);
        for (Flag flag : flags(binder, version, approvals)) {
            binder.resolve(version, flag.reference())
                    .filter(accepted)
                    .ifPresent(target -> approvals.put(flag.reference(), approving(databases, version, target)));
        }
        if (!approvals.equals(before)) {
            store(databases.catalog(version.database()), version, approvals);
            Subscriptions.follow(databases, version, version);
        }
    }

    /** Only a version's own references count: nothing percolates upward. */
    public static List<Flag> flags(Binder binder, Version version) {
        if (version.bindings().isEmpty()) {
            return List.of();
        }
        return flags(binder, version, of(binder.databases(), version));
    }

    /** The same against other approvals than the version's own, such as those of a release that holds it. */
    public static List<Flag> flags(Binder binder, Version version, Map<String, Approval> approvals) {
        List<Flag> flags = new ArrayList<>();
        approvals.forEach((reference, approval) ->
                flag(binder, version, reference, approval).ifPresent(flags::add));
        return flags;
    }

    private static Optional<Flag> flag(Binder binder, Version version, String reference, Approval approval) {
        Optional<Version> resolved = binder.resolve(version, reference);
        if (resolved.isEmpty()) {
            return Optional.of(new Flag(version.id(), reference, "unresolved", reference + " no longer resolves"));
        }
        Version target = resolved.get();
        Binding approved = approval.binding();
        if (!approved.place().equals(target.id().place())) {
            String before = approved.equals(Binding.NONE) ? "not yet approved" : "approved: " + approved.place();
            String change =
                    reference.equals(target.toString()) ? reference + " has changed" : reference + " is now " + target;
            return Optional.of(new Flag(version.id(), reference, "rebound", change + " (" + before + ")"));
        }
        if (!approved.identity().isEmpty() && !approved.identity().equals(target.identity())) {
            return Optional.of(new Flag(version.id(), reference, "changed", target + " has changed"));
        }
        int newest = newestBeside(binder.databases(), target);
        if (newest > Math.max(target.number(), approval.newestSeen())
                && !binder.isAsBuilt()
                && watchesCreation(binder.databases(), version)) {
            return Optional.of(new Flag(
                    version.id(), reference, "newer", target.id().withNumber(newest) + " is newer than " + target));
        }
        return Optional.empty();
    }

    private static int newestBeside(Databases databases, Version target) {
        return Defaults.newestNumber(databases.catalog(target.database()), target.name());
    }

    private static boolean watchesCreation(Databases databases, Version version) {
        return databases.document(version).notifyOptions().upon().contains(Event.CREATION);
    }
}
