package dev.tenon.core.model.notification;

import dev.tenon.core.base.document.Event;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A designer's wish to be told of events on a version: an entry of its inverted reference list.
 *
 * @param referrer the version whose document asks for it; null if it comes from {@code enable_notify}
 * @param newest the newest version beside the target when the wish was made
 */
public record Subscription(
        VersionId target,
        String designer,
        Set<Event> upon,
        boolean deferred,
        @Nullable VersionId referrer,
        int newest) {

    static Subscription read(Fields fields) {
        return new Subscription(
                VersionId.parse(fields.text("version")),
                fields.text("designer"),
                fields.texts("upon").stream().map(Event::parse).collect(Collectors.toCollection(TreeSet::new)),
                fields.flag("deferred"),
                fields.has("referrer") ? VersionId.parse(fields.text("referrer")) : null,
                fields.number("newest", 0));
    }

    Fields fields() {
        return new Fields()
                .put("version", target.toString())
                .put("designer", designer)
                .put("upon", upon.stream().sorted().map(Event::toString).toList())
                .put("deferred", deferred)
                .put("referrer", referrer == null ? null : referrer.toString())
                .put("newest", newest);
    }

    /** A creation concerns everyone who watches any version of the object. */
    boolean covers(Event event, VersionId version) {
        return upon.contains(event) && (event == Event.CREATION || target.equals(version));
    }

    public Message message(Event event, VersionId version, String by, String time) {
        return new Message(event, version, referrer, by, time, deferred);
    }
}
