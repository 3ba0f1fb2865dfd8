package dev.tenon.cli.session;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Dates;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.PastStates;
import dev.tenon.core.operations.naming.NameLookup;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that turns a command to the state that the databases had at some time. */
public final class AtDate {
    @Option(
            names = "--at",
            paramLabel = "DATE",
            order = 98,
            description = "Use the state at that date, such as 2026-03-01 or '2026-03-01 14:30'.")
    @Nullable
    String date;

    private @Nullable Databases then;

    public boolean given() {
        return date != null;
    }

    public Optional<Instant> time(Surroundings around) {
        return Optional.ofNullable(date)
                .map(typed -> Dates.parse(typed, around.clock().instant(), around.zone()));
    }

    /** {@code now} itself unless a date was given. */
    public Databases of(Databases now, Surroundings around) {
        if (then == null && given()) {
            then = PastStates.at(now, time(around).orElseThrow(), around.zone());
        }
        return then == null ? now : then;
    }

    /** A path means the object that had it then, or else the one that has it now. */
    public NameLookup lookup(Workspace workspace, Path folder, Surroundings around) {
        Databases now = workspace.databases();
        return new NameLookup(workspace, folder, given() ? List.of(of(now, around), now) : List.of(now));
    }

    /** Refuses a version that came later, for which the usual advice to create or fetch it would mislead. */
    public Reference existing(Reference reference, Databases now, Surroundings around) {
        if (given() && !finds(of(now, around), reference) && finds(now, reference)) {
            throw TenonException.refused(
                    "not_found",
                    "'" + reference + "' did not exist at "
                            + Dates.text(time(around).orElseThrow(), around.zone()),
                    "'tenon log' shows when it was made.");
        }
        return reference;
    }

    private static boolean finds(Databases databases, Reference reference) {
        return Binder.in(databases, Context.NONE)
                .resolveFrom(DatabaseInfo.PRIVATE, reference)
                .isPresent();
    }
}
