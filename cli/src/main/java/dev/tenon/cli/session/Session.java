package dev.tenon.cli.session;

import dev.tenon.cli.output.Diagnostics;
import dev.tenon.cli.output.Output;
import dev.tenon.core.operations.notification.Inbox;
import dev.tenon.core.wiring.Rules;
import dev.tenon.core.workspace.UnfinishedMark;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.format.Caller;
import dev.tenon.format.GitConfig;
import java.io.Closeable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** What the commands of one process share: the streams, the designer, and the workspaces that are open. */
public final class Session implements AutoCloseable {
    private final Surroundings surroundings;
    private final CommandTable commands;
    private final Output out;
    private final Diagnostics diagnostics;
    private final Map<String, Closeable> held = new ConcurrentHashMap<>();
    private final Map<Path, Workspace> byFolder = new HashMap<>();
    private final Map<Path, Workspace> byRoot = new HashMap<>();
    private final List<WorkspaceFolder> opened = new ArrayList<>();
    private boolean succeeded;
    /** Where the current command runs. */
    private Path here;

    public Session(Surroundings surroundings, CommandTable commands) {
        this.commands = commands;
        this.surroundings = surroundings;
        Surroundings.Screen screen = surroundings.screen();
        Map<String, String> environment = surroundings.environment();
        boolean colour = environment.getOrDefault("NO_COLOR", "").isEmpty() && !"dumb".equals(environment.get("TERM"));
        diagnostics = new Diagnostics(new Output(surroundings.err(), screen.err(), colour, screen.columns(), () -> {}));
        out = new Output(surroundings.out(), screen.out(), colour, screen.columns(), diagnostics::clearProgress);
        here = surroundings.folder();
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

    void enter(Path folder) {
        here = folder;
    }

    /** The designer and git's settings where the current command runs. */
    public Caller caller() {
        return caller(List.of());
    }

    /** The same for a command that talks to locations which no workspace lists. */
    public Caller caller(List<String> locations) {
        Path top = WorkspaceFolder.findAbove(here).orElse(here);
        return caller(new GitConfig(
                top, top, surroundings.environment(), () -> locations.isEmpty() ? locations(top) : locations));
    }

    /** The same for a command that makes a workspace: the settings are those that will hold there. */
    public Caller callerIn(Path future, List<String> locations) {
        return caller(new GitConfig(here, future, surroundings.environment(), () -> locations));
    }

    private Caller caller(GitConfig git) {
        return new Caller(
                new Designer(surroundings, git),
                surroundings.clock(),
                surroundings.environment(),
                diagnostics,
                git,
                held,
                surroundings.programs());
    }

    private List<String> locations(Path root) {
        return Stream.ofNullable(byRoot.get(root))
                .flatMap(workspace -> workspace.remotes().all().stream())
                .map(remote -> remote.location().text())
                .toList();
    }

    /** One instance for each workspace, from whichever of its folders it is asked for, since it holds the lock. */
    public Workspace workspace(Path folder) {
        Workspace workspace = byFolder.get(folder);
        if (workspace == null) {
            Path root = WorkspaceFolder.rootAbove(folder);
            workspace = byRoot.containsKey(root) ? byRoot.get(root) : open(root);
            byFolder.put(folder, workspace);
        }
        return workspace;
    }

    private Workspace open(Path root) {
        WorkspaceFolder folder = surroundings.shelf().open(root);
        opened.add(folder);
        GitConfig git = new GitConfig(root, root, surroundings.environment(), () -> locations(root));
        Workspace workspace = Workspace.open(folder, caller(git), Rules.ALL);
        byRoot.put(root, workspace);
        return workspace;
    }

    /** What a failed command has read is not handed on. */
    public void succeeded() {
        succeeded = true;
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
        for (Closeable kept : held.values()) {
            IOUtils.closeQuietly(kept);
        }
        opened.forEach(WorkspaceFolder::close);
        if (succeeded) {
            opened.forEach(surroundings.shelf()::keep);
        }
    }
}
