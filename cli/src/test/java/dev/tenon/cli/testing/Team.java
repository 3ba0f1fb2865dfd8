package dev.tenon.cli.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A company in a scratch folder: the project rover and the public database, both founded by alice. */
public final class Team {
    private final Path root;

    public Team(Path root) {
        this.root = root;
        new Desk(root, "alice").does("init --project rover rover.git", "init --public public.git");
    }

    public Path root() {
        return root;
    }

    /** The folder of a shared database. */
    public Path repository(String database) {
        return root.resolve(database + ".git");
    }

    public Team withProject(String name) {
        new Desk(root, "alice").does("init --project " + name + " " + name + ".git");
        return this;
    }

    /** A new workspace that knows rover and public. */
    public Desk designer(String name) {
        return designer(name, "rover", "public");
    }

    public Desk designer(String name, String... databases) {
        Desk desk = new Desk(root.resolve(name), name).does("init");
        Stream.of(databases).forEach(database -> desk.does("remote add ../" + database + ".git"));
        return desk;
    }

    /** A workspace that was made with one command, and knows rover only. */
    public Desk cloning(String name) {
        return new Desk(root.resolve(name), name).does("clone ../rover.git .");
    }

    /** Runs stock git on a shared database. */
    public String git(String database, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of("git", "--git-dir", repository(database).toString()));
        command.addAll(List.of(arguments));
        return Programs.run(root, Map.of(), command).exits(0).out();
    }
}
