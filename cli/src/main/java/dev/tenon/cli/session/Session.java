package dev.tenon.cli.session;

import dev.tenon.cli.output.Diagnostics;
import dev.tenon.cli.output.Output;
import dev.tenon.core.operations.notification.Inbox;
import dev.tenon.core.wiring.Rules;
import dev.tenon.core.workspace.UnfinishedMark;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.format.Caller;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the commands of one process share: the streams, the designer, and the workspaces that are open. */
public final class Session implements AutoCloseable {
    private final Surroundings surroundings;
    private final CommandTable commands;
    private final Output out;
    private final Diagnostics diagnostics;
    private final Caller caller;
    private final Map<Path, Workspace> byFolder = new HashMap<>();
    private final Map<Path, Workspace> byRoot = new HashMap<>();
    private final List<WorkspaceFolder> opened = new ArrayList<>();

    public Session(Surroundings surroundings, CommandTable commands) {
        this.commands = commands;
        this.surroundings = surroundings;
        Surroundings.Screen screen = surroundings.screen();
        Map<String, String> environment = surroundings.environment();
        boolean colour = environment.getOrDefault("NO_COLOR", "").isEmpty() && !"dumb".equals(environment.get("TERM"));
        diagnostics = new Diagnostics(new Output(surroundings.err(), screen.err(), colour, screen.columns(), () -> {}));
        out = new Output(surroundings.out(), screen.out(), colour, screen.columns(), diagnostics::clearProgress);
        caller = new Caller(new Designer(surroundings), surroundings.clock(), environment, diagnostics);
    }

    public Surroundings surroundings() {
        return surroundings;
    }

    public CommandTable commands() {
        return commands;
    }

    public Output out() {
        return out;
    }

    public Diagnostics diagnostics() {
        return diagnostics;
    }

    public Caller caller() {
        return caller;
    }

    /** One instance for each workspace, from whichever of its folders it is asked for, since it holds the lock. */
    public Workspace workspace(Path folder) {
        return byFolder.computeIfAbsent(
                folder, start -> byRoot.computeIfAbsent(WorkspaceFolder.rootAbove(start), this::open));
    }

    private Workspace open(Path root) {
        WorkspaceFolder folder = WorkspaceFolder.open(root);
        opened.add(folder);
        return Workspace.open(folder, caller, Rules.ALL);
    }

    public void resultGiven() {
        byRoot.values().forEach(UnfinishedMark::clear);
    }

    /** An immediate message shows at the designer's next contact with its database. */
    public void showNews() {
        for (Workspace workspace : byRoot.values()) {
            if (workspace.remotes().takeContact()) {
                new Inbox(workspace).news().forEach(message -> diagnostics.message(message.toString()));
            }
        }
    }

    @Override
    public void close() {
        opened.forEach(WorkspaceFolder::close);
    }
}
