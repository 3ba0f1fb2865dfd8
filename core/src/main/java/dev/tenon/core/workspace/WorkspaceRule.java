package dev.tenon.core.workspace;

/** A rule that needs the workspace itself even where its calls bring none, as at a checkin. */
public interface WorkspaceRule extends Rule {
    /** The rule that has its say in this one's place. */
    Rule in(Workspace workspace);
}
