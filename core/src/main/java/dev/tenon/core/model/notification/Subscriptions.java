package dev.tenon.core.model.notification;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Event;
import dev.tenon.core.base.document.Notify;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Message-based notification. A wish about a version of the same database lies beside that object, and the change that
 * it asks about writes the message. A document's wish about a higher database stays in the referrer's own, since saving
 * must work offline and reveal nothing; {@link Inbox} derives those messages from what has been fetched.
 */
public final class Subscriptions {
    private static final String KEY = "subscriptions";

    private Subscriptions() {}

    /** Tells those who asked, in the same commit. Each designer is told once. */
    public static void announce(Transaction transaction, Caller caller, Event event, Version version) {
        Set<String> told = new HashSet<>();
        for (Subscription wish : on(transaction.catalog(), version.name())) {
            if (wish.covers(event, version.id()) && told.add(Names.fold(wish.designer()) + wish.deferred())) {
                wish.message(
                                event,
                                version.id(),
                                caller.designer(),
                                caller.now().toString())
                        .send(transaction, wish.designer());
            }
        }
    }

    public static List<Subscription> on(Catalog catalog, String name) {
        return read(catalog.note(name, KEY));
    }

    public static List<Subscription> elsewhere(Catalog catalog, String designer) {
        return read(catalog.fields(watchlist(designer)));
    }

    public static void enable(Catalog catalog, Version version, String designer, Set<Event> upon, boolean deferred) {
        disable(catalog, version.id(), designer);
        add(catalog, new Subscription(version.id(), designer, upon, deferred, null, 0));
    }

    /** Returns whether there was anything to cancel. */
    public static boolean disable(Catalog catalog, VersionId version, String designer) {
        List<Subscription> wishes = on(catalog, version.name());
        boolean found = wishes.removeIf(wish ->
                wish.referrer() == null && wish.target().equals(version) && Names.same(wish.designer(), designer));
        catalog.putNote(version.name(), KEY, fields(wishes));
        return found;
    }

    /** Makes a version's document, with what is approved in it, replace the wishes of its predecessor. */
    public static void follow(Databases databases, Version version, @Nullable Version predecessor) {
        Catalog catalog = databases.catalog(version.database());
        if (predecessor != null) {
            cancel(catalog, predecessor);
        }
        if (version.bindings().isEmpty()
                || !databases.document(version).notifyOptions().byMessage()) {
            return;
        }
        Notify options = databases.document(version).notifyOptions();
        Approvals.of(databases, version).forEach((reference, approval) -> {
            String name = Reference.parse(reference).name();
            approval.binding()
                    .target(name)
                    .or(() -> requireNonNull(version.bindings().get(reference)).target(name))
                    .filter(target -> databases.knows(target.database()))
                    .ifPresent(target -> add(
                            catalog,
                            new Subscription(
                                    target,
                                    version.provenance().creator(),
                                    options.upon(),
                                    options.deferred(),
                                    version.id(),
                                    databases
                                                    .catalog(target.database())
                                                    .table(name)
                                                    .next()
                                            - 1)));
        });
    }

    public static void cancel(Catalog catalog, Version referrer) {
        if (referrer.bindings().isEmpty()) {
            return;
        }
        Predicate<Subscription> its = wish -> referrer.id().equals(wish.referrer());
        for (String reference : referrer.bindings().keySet()) {
            String name = Reference.parse(reference).name();
            List<Subscription> wishes = on(catalog, name);
            if (wishes.removeIf(its)) {
                catalog.putNote(name, KEY, fields(wishes));
            }
        }
        String designer = referrer.provenance().creator();
        List<Subscription> wishes = elsewhere(catalog, designer);
        if (wishes.removeIf(its)) {
            catalog.put(watchlist(designer), fields(wishes));
        }
    }

    private static void add(Catalog catalog, Subscription wish) {
        boolean here = wish.target().database().equals(catalog.name());
        List<Subscription> wishes = here ? on(catalog, wish.target().name()) : elsewhere(catalog, wish.designer());
        wishes.add(wish);
        if (here) {
            catalog.putNote(wish.target().name(), KEY, fields(wishes));
        } else {
            catalog.put(watchlist(wish.designer()), fields(wishes));
        }
    }

    private static String watchlist(String designer) {
        return "watching/" + Layout.key(designer) + ".yaml";
    }

    private static List<Subscription> read(Fields fields) {
        return fields.items(KEY).stream().map(Subscription::read).collect(Collectors.toCollection(ArrayList::new));
    }

    private static Fields fields(List<Subscription> wishes) {
        return new Fields().put(KEY, wishes.stream().map(Subscription::fields).toList());
    }
}
