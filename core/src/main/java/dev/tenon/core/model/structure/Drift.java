package dev.tenon.core.model.structure;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.format.Reporter;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A reference inside a shared version that means something else now than when that version was built. */
public record Drift(Version holder, String reference, Optional<Version> built, Optional<Version> now) {
    /** From the top down. What lies below a changed reference is not listed. */
    public static List<Drift> in(Binder binder, Version baseline) {
        Binder asBuilt = Binder.asBuilt(binder.databases(), baseline);
        List<Drift> drifts = new ArrayList<>();
        Set<VersionId> seen = new HashSet<>();
        Deque<Version> pending = new ArrayDeque<>(List.of(baseline));
        while (!pending.isEmpty()) {
            Version holder = pending.remove();
            for (String reference : seen.add(holder.id()) ? holder.bindings().keySet() : Set.<String>of()) {
                Optional<Version> built = asBuilt.resolve(holder, reference);
                Optional<Version> now = binder.resolve(holder, reference);
                if (built.map(Version::id).equals(now.map(Version::id))) {
                    now.ifPresent(pending::add);
                } else {
                    drifts.add(new Drift(holder, reference, built, now));
                }
            }
        }
        return drifts;
    }

    /** Nobody should take today's reading of a release for what was released. */
    public static void warn(Binder binder, Version version, Reporter reporter) {
        List<Drift> drifts = version.id().isPublic() && !binder.isAsBuilt() ? in(binder, version) : List.of();
        if (!drifts.isEmpty()) {
            reporter.warn("this is not " + version + " as it was released: it has "
                    + Phrases.some(
                            drifts.stream().map(Drift::toString).distinct().toList())
                    + "; --as-built reads it as released");
        }
    }

    @Override
    public String toString() {
        return now.map(Version::toString).orElse("nothing") + " in place of "
                + built.map(Version::toString).orElse(reference);
    }
}
