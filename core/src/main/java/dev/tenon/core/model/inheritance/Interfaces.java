package dev.tenon.core.model.inheritance;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.Optional;

/** Keeps {@code interface}, the attributes of the generic object, equal in all versions. */
public final class Interfaces {
    private Interfaces() {}

    public static void requireKept(Databases databases, Version before, Version after, Document earlier) {
        if (of(earlier, before).equals(of(databases.document(after), after))) {
            return;
        }
        Optional<Version> other = databases.own().versions(after.name()).stream()
                .filter(version -> !version.id().equals(after.id()))
                .findFirst()
                .or(() -> databases.origin(after));
        if (other.isPresent()) {
            throw TenonException.refused(
                    "interface_changed",
                    after.body().documentPath() + ": the interface cannot change, because " + other.get()
                            + " shares it",
                    "Put what varies under 'attributes'. Another interface needs another object.");
        }
    }

    /** The versions in one database agree with each other, so the copy's parent speaks for them. */
    public static void requireShared(Databases databases, Version source, Version copy) {
        databases
                .parent(copy)
                .filter(parent -> !of(databases.document(parent), parent).equals(of(databases.document(copy), copy)))
                .ifPresent(parent -> {
                    throw TenonException.refused(
                            "interface_changed",
                            source + " has another interface than " + parent
                                    + ", so it cannot be a version of that object",
                            "Check " + parent + " out and start from it, or give yours another name.");
                });
    }

    public static Object of(Document document, Version version) {
        return Resolved.withoutPlaces(
                document.section("interface").plain(), version.bindings().keySet());
    }
}
