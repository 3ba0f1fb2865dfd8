package dev.tenon.core.wiring;

import dev.tenon.core.operations.exchange.IgnoreSharingRule;
import dev.tenon.core.operations.importing.ImportRule;
import dev.tenon.core.operations.inheritance.InheritanceRule;
import dev.tenon.core.operations.locks.LockRule;
import dev.tenon.core.operations.merge.MergeRule;
import dev.tenon.core.operations.revisions.RevisionRule;
import dev.tenon.core.operations.views.ViewRule;
import dev.tenon.core.workspace.Rule;
import java.util.List;

/** Every rule, in the order in which they have their say. */
public final class Rules {
    public static final List<Rule> ALL = List.of(
            new MergeRule(),
            new LockRule(),
            new InheritanceRule(),
            new ViewRule(),
            new RevisionRule(),
            new IgnoreSharingRule(),
            new ImportRule());

    private Rules() {}
}
