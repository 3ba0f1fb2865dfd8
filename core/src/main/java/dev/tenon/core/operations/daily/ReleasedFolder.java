package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.operations.status.StalePin;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.List;
import java.util.stream.Stream;

/** Holds a release to what the designer sees in the folder. */
record ReleasedFolder(Workspace workspace) {
    /** Returns the open versions that the release stands for. */
    List<Version> requireSaved(Version version) {
        Databases databases = workspace.databases();
        List<Version> members = inTheFolder(databases, version);
        new Edits(workspace, databases).requireNone(members, "release");
        return members;
    }

    /** An assembly may name a shared part while the folder has a private copy of it. */
    private List<Version> inTheFolder(Databases databases, Version version) {
        OpenVersions open = new OpenVersions(databases);
        return Configuration.of(workspace.binder(), version).bottomUp().stream()
                .filter(member -> StalePin.openInstead(open, databases, member).isEmpty())
                .flatMap(member -> open.of(member.name()).stream())
                .toList();
    }

    /** A shared assembly's bare reference finds a colleague's newer part, which this designer has not seen. */
    static void requireWhatIsInTheFolder(Delivery delivery) {
        Databases before = delivery.binder().databases();
        OpenVersions open = new OpenVersions(before);
        for (Version member : delivery.configuration().bottomUp()) {
            delivery.configuration().targets(member).forEach((reference, used) -> {
                if (!used.id().isPrivate()
                        && !used.isLabelled()
                        && !Reference.parse(reference).isStatic()) {
                    StalePin.openInstead(open, before, used).ifPresent(other -> {
                        throw TenonException.refused(
                                "behind",
                                member.name() + " would be released with " + used + ", but your folder has " + other,
                                "Nothing was released. Run 'tenon pull', look at what came, and release again.");
                    });
                }
            });
        }
    }

    void warnOfWhatIsLeftOut(List<Version> members) {
        Status status = Status.of(workspace);
        List<VersionId> newer = members.stream()
                .flatMap(member -> Stream.ofNullable(status.standings().get(member.id())))
                .flatMap(standing -> standing.newer().stream())
                .toList();
        if (!newer.isEmpty()) {
            workspace
                    .reporter()
                    .warn("this releases what is in your folder; " + Phrases.some(newer)
                            + (newer.size() == 1 ? " is" : " are") + " newer, see 'tenon status'");
        }
        if (!status.untracked().isEmpty()) {
            workspace
                    .reporter()
                    .warn("not in the release, since Tenon does not track them: " + Phrases.some(status.untracked()));
        }
    }
}
