package dev.tenon.cli.session;

import static java.util.Objects.requireNonNull;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Output;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.output.Table;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.operations.naming.NameLookup;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command has. A command's class holds its arguments, calls the core, and renders the result. */
@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        footerHeading = "%nExamples:%n")
public abstract class Subcommand {
    public static final int DONE = 0;
    public static final int REFUSED = 1;
    public static final int BAD_INPUT = 2;
    public static final int DATABASE = 3;

    private static final int LAST = 100;

    @Option(names = "-C", paramLabel = "DIR", order = LAST + 1, description = "Run in DIR.")
    List<String> folders = new ArrayList<>();

    @Option(names = "--json", order = LAST, description = "Print the result, or the error, as JSON.")
    boolean json;

    @Option(names = "--debug", order = LAST + 2, description = "Show the stack trace of an error.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            order = LAST + 3,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private @Nullable Session session;
    private Path folder = Path.of("");
    private int exitCode;

    protected abstract void run();

    /** Whether it reads standard input or runs until it is stopped, and so must not take the resident process. */
    public boolean needsOwnProcess(List<String> unparsed) {
        return false;
    }

    /** Whether its fields are right as they stand when it is given no word. Building its parser is then spared. */
    public boolean standsAlone() {
        return false;
    }

    /** Whether it vouches for what is on the disk, and so must not build on what earlier commands have read. */
    public boolean readsAfresh() {
        return false;
    }

    /** {@code explain} is what {@code --help} does instead. Returns the exit code. */
    public final int execute(Session within, Path start, BiConsumer<Subcommand, Output> explain) {
        session = within;
        folder = start;
        for (String typed : folders) {
            try {
                folder = folder.resolve(typed).toRealPath();
            } catch (IOException e) {
                throw TenonException.badInput("usage", "there is no folder " + typed, "Give -C an existing folder.")
                        .causedBy(e);
            }
        }
        within.enter(folder);
        if (help) {
            explain.accept(this, out());
        } else {
            run();
        }
        return exitCode;
    }

    protected final Session session() {
        return requireNonNull(session);
    }

    /** The folder that relative paths start from. */
    protected final Path folder() {
        return folder;
    }

    protected final Workspace workspace() {
        return session().workspace(folder);
    }

    protected final Output out() {
        return session().out();
    }

    protected final Reporter reporter() {
        return session().diagnostics();
    }

    protected final boolean json() {
        return json;
    }

    /** For a command that prints its result and still fails, as a check does. */
    protected final void exitWith(int code) {
        exitCode = code;
    }

    /** The databases that this command reads. */
    protected Databases databasesRead() {
        return workspace().databases();
    }

    /** Tells names from paths, which start at this command's folder. */
    protected NameLookup lookup() {
        return new NameLookup(workspace(), folder);
    }

    /** What a name or a path on the command line means. */
    protected final Reference reference(String word) {
        return reference(List.of(word));
    }

    /** The same for a version that may be given in the papers' form, as up to three words. */
    protected Reference reference(List<String> words) {
        return Words.version(words, lookup()::one, workspace().databases());
    }

    /** The version that some words name, in the context in use. */
    protected final Version find(Reference reference) {
        return Binder.current(databasesRead()).find(reference);
    }

    /** The result of a command that makes or changes versions: records, a summary for a person, or full names. */
    protected final void made(List<Version> versions, String summary) {
        if (json) {
            out().json(versions.stream().map(Json::record).toList());
        } else if (out().isTerminal()) {
            out().prose("", summary);
        } else {
            versions.forEach(version -> out().line(version));
        }
    }

    /** A list of versions that were looked up: records, a table for a person, or full names. */
    protected final void found(List<Version> versions, String ifNone) {
        if (!json && out().isTerminal() && !versions.isEmpty()) {
            Table table = new Table("VERSION", "REVISION", "STATE", "CREATOR");
            versions.forEach(version -> table.row(
                    version,
                    version.revision(),
                    Style.of(version.state()),
                    version.provenance().creator()));
            table.print(out());
        } else {
            made(versions, ifNone);
        }
    }

    /** The result of a command that has nothing for a pipe. */
    protected final void done(Object result, String summary) {
        if (json) {
            out().json(result);
        } else if (out().isTerminal()) {
            out().prose("", summary);
        }
    }

    protected final TenonException usage(String problem) {
        return TenonException.badInput(
                "usage",
                problem,
                "See 'tenon help " + getClass().getAnnotation(Command.class).name() + "'.");
    }

    /** The picocli model of this command, set up as for parsing. */
    public final CommandLine model() {
        return new CommandLine(this)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setInterpolateVariables(false);
    }
}
