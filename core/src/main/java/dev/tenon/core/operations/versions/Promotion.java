package dev.tenon.core.operations.versions;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Deviations;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.State;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns transient versions into working ones, which never change again. */
public final class Promotion {
    private final Change change;
    private final Databases databases;
    private final Binder binder;
    private final Deviations deviations;

    public Promotion(Change change) {
        this.change = change;
        databases = change.databases();
        binder = change.binder();
        deviations = new Deviations(binder);
    }

    /** The promote command. Returns the version asked for, and then the others that were promoted. */
    public List<Version> command(Version version, boolean withComponents) {
        if (!version.id().isPrivate()) {
            throw TenonException.refused(
                    "not_private",
                    version + " is " + version.state() + ", and only a private version can be promoted",
                    version.id().isPublic()
                            ? "No state lies beyond released."
                            : "Release it with 'tenon checkin " + Phrases.typed(version) + " public'.");
        }
        List<Version> members =
                withComponents ? Configuration.of(binder, version).bottomUp() : List.of(version);
        List<Version> transients = members.stream().filter(Version::isTransient).toList();
        Edits edits = new Edits(change.workspace(), databases);
        List<Version> edited = transients.stream()
                .filter(member -> change.openVersions().isOpen(member)
                        && !edits.of(member).isEmpty())
                .toList();
        if (!edited.isEmpty()) {
            change.workspace()
                    .reporter()
                    .warn("promoted without the unsaved edits of " + Phrases.some(edited)
                            + "; 'tenon derive' takes them to a new version");
        }
        if (transients.isEmpty()) {
            change.workspace().reporter().note(version + " is working already");
        }
        Map<VersionId, Version> promoted = new LinkedHashMap<>(Map.of(version.id(), version));
        transients.forEach(member -> promoted.put(member.id(), promote(member)));
        change.describe("promote " + Phrases.some(promoted.values()));
        return List.copyOf(promoted.values());
    }

    /** Fixes the revision by what the references mean now, so promote components first. Approvals stay as they are. */
    public Version promote(Version asked) {
        Version version = databases.version(asked.id()).orElseThrow();
        if (!version.isTransient()) {
            return version;
        }
        Version working = Rebinding.refresh(binder, deviations, version.withState(State.WORKING));
        change.workspace().rules().forEach(rule -> rule.promoted(change, working));
        return working;
    }
}
