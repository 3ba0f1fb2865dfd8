package dev.tenon.cli.session;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.operations.naming.NameLookup;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;

/** A command that only reads the databases, and so can read them as they were at a date. */
public abstract class ReadingCommand extends Subcommand {
    @Mixin
    AtDate at = new AtDate();

    /** Empty when the command reads today's state. */
    protected final Optional<Instant> date() {
        return at.time(session().surroundings());
    }

    @Override
    protected final Databases databasesRead() {
        return at.of(workspace().databases(), session().surroundings());
    }

    @Override
    protected final NameLookup lookup() {
        return at.lookup(workspace(), folder(), session().surroundings());
    }

    @Override
    protected final Reference reference(List<String> words) {
        return existing(super.reference(words));
    }

    /** Refuses a version that came after the date. */
    protected final Reference existing(Reference reference) {
        return at.existing(reference, workspace().databases(), session().surroundings());
    }
}
