package dev.tenon.format.catalog;

import dev.tenon.format.Caller;
import dev.tenon.format.content.FileEntry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A version's descriptor. FORMAT.md explains each field.
 *
 * @param parent the parent's number, or 0 for the root of a hierarchy
 * @param identity shared by a version and its unchanged copies in every database
 */
public record Version(
        VersionId id, int parent, State state, String identity, Revision revision, Provenance provenance, Body body) {

    /**
     * A revision such as {@code B.1}.
     *
     * @param design names the design across databases, whose letters differ; equivalents share it
     */
    public record Revision(String letter, int index, String design) {
        @Override
        public String toString() {
            return letter + "." + index;
        }
    }

    /**
     * Where a version came from. Times are for people to read, and decide nothing.
     *
     * @param origin the version that this one is a copy of
     * @param basis for a shared copy, its nearest ancestor in another shared database
     */
    public record Provenance(
            @Nullable VersionId origin,
            @Nullable VersionId basis,
            String creator,
            String created,
            String changed,
            String message) {
        public static Provenance now(Caller caller, @Nullable VersionId origin, @Nullable VersionId basis, String why) {
            String time = caller.now().toString();
            return new Provenance(origin, basis, caller.designer(), time, time, why);
        }

        public Provenance changedAt(Instant time, String why) {
            return new Provenance(origin, basis, creator, created, time.toString(), why.isEmpty() ? message : why);
        }
    }

    /**
     * What a version holds beside its document.
     *
     * @param files in order of path
     * @param bindings each reference of the document, and what it meant when the version was saved or checked in
     * @param asBuilt for versions deeper in the configuration, the bindings that differed from their own
     * @param labelled never stored: it was reached through a label, and {@code asBuilt} is the labelled version's record
     */
    public record Body(
            String documentPath,
            List<FileEntry> files,
            Map<String, Binding> bindings,
            Map<VersionId, Map<String, Binding>> asBuilt,
            boolean labelled) {
        public Body(
                String documentPath,
                List<FileEntry> files,
                Map<String, Binding> bindings,
                Map<VersionId, Map<String, Binding>> asBuilt) {
            this(documentPath, files, bindings, asBuilt, false);
        }
    }

    public String name() {
        return id.name();
    }

    public int number() {
        return id.number();
    }

    public String database() {
        return id.database();
    }

    public @Nullable VersionId origin() {
        return provenance.origin();
    }

    public List<FileEntry> files() {
        return body.files();
    }

    public Map<String, Binding> bindings() {
        return body.bindings();
    }

    public boolean isTransient() {
        return state == State.TRANSIENT;
    }

    public Version withState(State other) {
        return new Version(id, parent, other, identity, revision, provenance, body);
    }

    public Version withParent(int other) {
        return new Version(id, other, state, identity, revision, provenance, body);
    }

    public Version withBindings(Map<String, Binding> bindings) {
        Body other = new Body(body.documentPath(), body.files(), bindings, body.asBuilt());
        return new Version(id, parent, state, identity, revision, provenance, other);
    }

    public boolean isLabelled() {
        return body.labelled();
    }

    /** This version as a member of a labelled one, or as that one itself. */
    public Version under(Version labelled) {
        return new Version(
                id,
                parent,
                state,
                identity,
                revision,
                provenance,
                new Body(body.documentPath(), body.files(), body.bindings(), labelled.body.asBuilt(), true));
    }

    public Version withMessage(String why) {
        return new Version(
                id,
                parent,
                state,
                identity,
                revision,
                provenance.changedAt(Instant.parse(provenance.changed()), why),
                body);
    }

    public Version withRevision(Revision other) {
        return new Version(id, parent, state, identity, other, provenance, body);
    }

    @Override
    public String toString() {
        return id.toString();
    }
}
