package dev.tenon.core.model.notification;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;

/** Everything that makes a version inconsistent. */
public final class Flags {
    private Flags() {}

    public static List<Flag> of(Binder binder, Version version) {
        // How a release was built is what its gate accepted.
        if (version.isLabelled() || (binder.isAsBuilt() && version.id().isPublic())) {
            return List.of();
        }
        List<Flag> flags = new ArrayList<>(Approvals.flags(binder, version));
        if (!binder.isAsBuilt()) {
            flags.addAll(Interdependencies.flags(binder.databases(), version));
        }
        return flags;
    }

    /** A released version's references can never be approved, so their flags would only be noise. */
    public static List<Flag> approvable(Binder binder, Version version) {
        return version.id().isPublic() ? Interdependencies.flags(binder.databases(), version) : of(binder, version);
    }
}
