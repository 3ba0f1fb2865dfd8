package dev.tenon.core.operations.exchange;

import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.WorkspaceRule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.opening.SharedIgnores;

/** A checkin takes the designer's changes to {@code .tenonignore} along. */
public final class IgnoreSharingRule implements WorkspaceRule {
    @Override
    public Rule in(Workspace workspace) {
        return new Rule() {
            @Override
            public void checkingIn(Delivery delivery) {
                new SharedIgnores(workspace).send(delivery.transaction());
            }
        };
    }
}
