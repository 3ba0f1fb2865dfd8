package dev.tenon.core.model.marks;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Caller;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.yaml.Fields;
import java.util.Optional;

/** A mark that a version can get after it has ceased to change. Each is a note beside the version. */
public enum Mark {
    /** It cannot be deleted. */
    FROZEN("frozen"),
    /** It is obsolete, and its users are told. */
    RETIRED("retired"),
    /** It was released although its validity was unknown. */
    ALLOWED_UNKNOWN("allowed-unknown");

    /** Who set a mark, when and why. */
    public record Entry(Version version, String designer, String time, String why) {
        @Override
        public String toString() {
            return "by " + designer + " at " + time + (why.isEmpty() ? "" : ": " + why);
        }
    }

    private final String note;

    Mark(String note) {
        this.note = note;
    }

    public Optional<Entry> on(Databases databases, Version version) {
        Fields fields = databases.catalog(version.database()).note(version.id(), note);
        return fields.isEmpty()
                ? Optional.empty()
                : Optional.of(new Entry(version, fields.text("designer"), fields.text("time"), fields.text("why", "")));
    }

    public void set(Catalog catalog, Version version, Caller caller, String why) {
        copy(catalog, new Entry(version, caller.designer(), caller.now().toString(), why), version);
    }

    void copy(Catalog catalog, Entry entry, Version to) {
        catalog.putNote(
                to.id(),
                note,
                new Fields()
                        .put("designer", entry.designer())
                        .put("time", entry.time())
                        .put("why", entry.why()));
    }

    /** As {@link #on}, but a retirement counts for every unchanged copy. */
    public Optional<Entry> affecting(Databases databases, Version version) {
        return this == RETIRED ? Retirements.of(databases, version) : on(databases, version);
    }

    public void lift(Catalog catalog, Version version) {
        catalog.putNote(version.id(), note, new Fields());
    }

    @Override
    public String toString() {
        return note;
    }
}
