package dev.tenon.cli.arguments;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.format.catalog.Version;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that decide how a reading command binds references. */
public final class Viewing {
    /** A version, and the binder for its configuration. */
    public record View(Binder binder, Version version) {}

    @Option(names = "--context", paramLabel = "CONTEXT", description = "Bind in this context, without switching to it.")
    @Nullable
    String context;

    @Option(names = "--as-built", description = "Bind as the version's checkin recorded, whatever came later.")
    boolean asBuilt;

    public boolean asBuilt() {
        return asBuilt;
    }

    public Binder binder(Databases databases) {
        return context == null ? Binder.current(databases) : Binder.in(databases, Context.named(databases, context));
    }

    public View of(Databases databases, Reference reference) {
        Binder binder = binder(databases);
        Version version = binder.find(reference);
        if (!asBuilt) {
            return new View(binder, version);
        }
        Version baseline = new Lineage(databases).baseline(version);
        return new View(Binder.asBuilt(databases, baseline), baseline);
    }
}
