package dev.tenon.cli.arguments;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.structure.Drift;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that decide how a reading command binds references. */
public final class Viewing {
    /** A version, and the binder for its configuration. */
    public record View(Binder binder, Version version) {
        /** The same version as it was released, if it is a release and is not being read so already. */
        public Optional<View> asReleased() {
            return Optional.of(version)
                    .filter(release -> release.id().isPublic() && !binder.isAsBuilt())
                    .map(release -> new View(Binder.asBuilt(binder.databases(), release), release));
        }

        /** Warns if an answer about a release was another when it was released, as objects that it only names may cause. */
        public void compare(Function<View, String> answer, Reporter reporter) {
            asReleased()
                    .filter(released -> Drift.in(binder, version).isEmpty())
                    .map(released -> attempt(answer, released))
                    .filter(then -> !then.equals(attempt(answer, this)))
                    .ifPresent(then -> reporter.warn("when " + version + " was released, this was " + then
                            + "; --as-built reads it as released"));
        }

        private static String attempt(Function<View, String> answer, View view) {
            try {
                return answer.apply(view);
            } catch (TenonException failure) {
                return "an error (" + failure.getMessage() + ")";
            }
        }
    }

    @Option(
            names = "--context",
            paramLabel = "CONTEXT",
            description = "Use the versions that this context chooses; see 'tenon help define_context'.")
    @Nullable
    String context;

    @Option(
            names = "--as-built",
            description = "Use the parts that it had when it was shared or released, whatever came later.")
    boolean asBuilt;

    public boolean asBuilt() {
        return asBuilt;
    }

    public Binder binder(Databases databases) {
        return context == null ? Binder.current(databases) : Binder.in(databases, Context.named(databases, context));
    }

    /** Only which version a name means. */
    public View locate(Databases databases, Reference reference) {
        Binder binder = binder(databases);
        Version version = asBuilt ? binder.findEvenIfDeleted(reference) : binder.find(reference);
        if (!asBuilt && !version.isLabelled()) {
            return new View(binder, version);
        }
        Version baseline = new Lineage(databases).baseline(version);
        return new View(Binder.asBuilt(databases, baseline), baseline);
    }

    /** For a command that reads the configuration. It warns if that is a release's, and no longer as released. */
    public View of(Databases databases, Reference reference, Reporter reporter) {
        View view = locate(databases, reference);
        Drift.warn(view.binder(), view.version(), reporter);
        return view;
    }
}
