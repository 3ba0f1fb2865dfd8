package dev.tenon.core.model.notification;

import dev.tenon.core.base.document.Event;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Tells one designer of one event. It lies in the database where the event happened.
 *
 * @param concerns the recipient's version that depends on the one named, if the message is about one
 * @param deferred held back until the recipient next checks in that object
 * @param words for a change order, all that it says
 */
public record Message(
        Event event,
        VersionId version,
        @Nullable VersionId concerns,
        String by,
        String time,
        boolean deferred,
        String words) {

    /** A divergence is stored as a creation with this key, since every reader must know the event. */
    private static final String DIVERGES = "diverges";

    public Message(
            Event event, VersionId version, @Nullable VersionId concerns, String by, String time, boolean deferred) {
        this(event, version, concerns, by, time, deferred, "");
    }

    public static Message read(Fields fields) {
        String event = fields.text("event");
        return new Message(
                fields.flag(DIVERGES)
                        ? Event.DIVERGENCE
                        : event.equals(Event.INTERDEPENDENCY.toString()) ? Event.INTERDEPENDENCY : Event.parse(event),
                VersionId.parse(fields.text("version")),
                fields.has("concerns") ? VersionId.parse(fields.text("concerns")) : null,
                fields.text("by", ""),
                fields.text("time", ""),
                fields.flag("deferred"));
    }

    public static String folder(String designer) {
        return "messages/" + Layout.key(designer);
    }

    /** Adds the message to the commit that causes it. */
    public void send(Transaction transaction, String recipient) {
        Catalog catalog = transaction.catalog();
        int number = catalog.highest(folder(recipient), any -> true) + 1;
        catalog.put(
                Layout.numbered(folder(recipient), number, ""),
                new Fields()
                        .put("to", recipient)
                        .put("event", (event == Event.DIVERGENCE ? Event.CREATION : event).toString())
                        .put(DIVERGES, event == Event.DIVERGENCE)
                        .put("version", version.toString())
                        .put("concerns", concerns == null ? null : concerns.toString())
                        .put("by", by)
                        .put("time", time)
                        .put("deferred", deferred)
                        .put("operation", transaction.id()));
    }

    @Override
    public String toString() {
        String what = switch (event) {
            case CREATION -> " was created";
            case UPDATE -> " was updated";
            case DELETION -> " was deleted";
            case INTERDEPENDENCY -> " is a new design";
            case DIVERGENCE -> " was checked in";
            case CHANGE_ORDER -> words;
        };
        if (event == Event.CHANGE_ORDER) {
            return what;
        }
        String next = event == Event.DIVERGENCE
                ? ", and does not contain your " + concerns + "; 'tenon merge' combines them"
                : "; check " + concerns;
        return version + what + (by.isEmpty() ? "" : " by " + by) + (concerns == null ? "" : next);
    }
}
