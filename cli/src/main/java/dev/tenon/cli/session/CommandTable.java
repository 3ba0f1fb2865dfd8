package dev.tenon.cli.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;

/** The commands that there are, for those that list or run others. Only one that is asked for is loaded. */
public interface CommandTable {
    /** Commands for one kind of task, with spaces between their names. */
    record Group(String title, String commands) {
        public List<String> names() {
            return List.of(commands.split(" ", -1));
        }
    }

    List<Group> groups();

    /** Case does not count, and {@code -} is {@code _}. */
    Optional<Subcommand> create(String typed);

    /** Runs a command line within a session that may run more, and returns its exit code. */
    int run(Session session, Path folder, List<String> arguments);

    default List<String> names() {
        return groups().stream().flatMap(group -> group.names().stream()).toList();
    }

    /** A command's one line, without the cost of its picocli model. */
    default Optional<String> summary(String name) {
        return create(name)
                .map(command -> command.getClass()
                        .getAnnotation(CommandLine.Command.class)
                        .header()[0]);
    }
}
