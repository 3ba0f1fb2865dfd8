package dev.tenon.core.operations.notification;

import dev.tenon.core.base.document.Event;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.notification.Message;
import dev.tenon.core.model.notification.Subscription;
import dev.tenon.core.model.notification.Subscriptions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.disk.ProcessLock;
import dev.tenon.format.yaml.Fields;
import dev.tenon.format.yaml.RecordYaml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;

/** A designer's messages from every database. What has been shown and read is remembered by the workspace alone. */
public final class Inbox {
    private static final String RELEASED = "released";
    private static final String SHOWN = "shown";
    private static final String READ = "read";
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Workspace workspace;
    private final Path file;

    public Inbox(Workspace workspace) {
        this.workspace = workspace;
        file = workspace.stateFile("inbox.yaml");
    }

    /** The unread messages that are due, oldest first within a database, by an id for {@link #markRead}. */
    public Map<String, Message> unread() {
        Fields marks = marks();
        Map<String, Message> messages = notRead(marks);
        messages.entrySet().removeIf(entry -> entry.getValue().deferred() && !marks.has(entry.getKey()));
        return messages;
    }

    public void markRead(Collection<String> ids) {
        mark(ids, READ);
    }

    /** The due messages that no command has shown yet. They stay unread. */
    public List<Message> news() {
        Fields marks = marks();
        Map<String, Message> messages = unread();
        messages.keySet().removeIf(id -> marks.text(id, "").equals(SHOWN));
        mark(messages.keySet(), SHOWN);
        return List.copyOf(messages.values());
    }

    /** Lets through the deferred messages about objects that the designer has just checked in. */
    public void release(Collection<Version> checkedIn) {
        Fields marks = marks();
        Map<String, Message> waiting = notRead(marks);
        Set<String> names =
                checkedIn.stream().map(version -> Names.fold(version.name())).collect(Collectors.toSet());
        waiting.entrySet().removeIf(entry -> {
            Message message = entry.getValue();
            VersionId own = Objects.requireNonNullElse(message.concerns(), message.version());
            return !message.deferred() || marks.has(entry.getKey()) || !names.contains(Names.fold(own.name()));
        });
        mark(waiting.keySet(), RELEASED);
    }

    private Map<String, Message> notRead(Fields marks) {
        Databases databases = workspace.databases();
        String designer = workspace.caller().designer();
        String folder = Message.folder(designer);
        Map<String, Message> messages = new LinkedHashMap<>();
        for (String database : databases.names()) {
            Catalog catalog = databases.catalog(database);
            int count = catalog.highest(folder, any -> true);
            for (int number = 1; number <= count; number++) {
                String path = Layout.numbered(folder, number, "");
                String id = catalog.tree().fingerprint(path);
                if (!id.isEmpty() && !marks.text(id, "").equals(READ)) {
                    messages.put(id, Message.read(catalog.fields(path)));
                }
            }
            Subscriptions.elsewhere(catalog, designer).forEach(wish -> derive(databases, wish, messages));
        }
        if (databases.anyHas(Layout.ORDERS)) {
            messages.putAll(OrderNews.messages(databases, designer));
        }
        messages.keySet().removeIf(id -> marks.text(id, "").equals(READ));
        return messages;
    }

    private static void derive(Databases databases, Subscription wish, Map<String, Message> messages) {
        VersionId target = wish.target();
        if (!databases.knows(target.database())) {
            return;
        }
        List<Message> found = new ArrayList<>();
        for (Version later : databases.catalog(target.database()).versionsAfter(target.name(), wish.newest())) {
            Version.Provenance made = later.provenance();
            found.add(wish.message(Event.CREATION, later.id(), made.creator(), made.created()));
        }
        if (databases.version(target).isEmpty()) {
            found.add(wish.message(Event.DELETION, target, "", ""));
        }
        found.stream()
                .filter(message -> wish.upon().contains(message.event()))
                .forEach(message -> messages.putIfAbsent(message.event() + " " + message.version(), message));
    }

    private Fields marks() {
        return Uncheck.get(() -> Files.exists(file) ? RecordYaml.read(Files.readAllBytes(file)) : new Fields());
    }

    private void mark(Collection<String> ids, String state) {
        if (!ids.isEmpty()) {
            // Not the workspace's lock, which a long command may hold: showing messages must not wait for that.
            Uncheck.run(() -> {
                ProcessLock lock = ProcessLock.acquire(workspace.stateFile("inbox.lock"), PATIENCE)
                        .orElseThrow(() -> TenonException.refused(
                                "busy", "another command is marking messages as read", "Try again when it is done."));
                try (lock) {
                    Fields marks = marks();
                    ids.forEach(id -> marks.put(id, state));
                    Disk.replace(file, RecordYaml.write(marks));
                }
            });
        }
    }
}
