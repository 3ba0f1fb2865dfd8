package dev.tenon.core.workspace.checkin;

import dev.tenon.core.base.document.Reference;
import org.jspecify.annotations.Nullable;

/**
 * What a designer asks of a checkin.
 *
 * @param version null for every open private version
 * @param asChildOf the parent's number in the target, or 0 to have it worked out
 * @param asBuilt takes the configuration that a shared version's checkin recorded, not what it resolves to now
 */
public record CheckinRequest(
        @Nullable Reference version,
        String target,
        int asChildOf,
        boolean asBuilt,
        boolean approve,
        boolean allowUnknown,
        boolean dryRun,
        String why) {}
