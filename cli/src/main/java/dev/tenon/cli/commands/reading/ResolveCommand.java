package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "resolve",
        header = "Print the full name of the version that a name means.",
        description =
                "With --in, it prints the version of the object that an assembly uses, at any depth; several, if it uses several.",
        footer = {"  tenon resolve wheel@rover", "  tenon resolve wing --in aircraft@public:3 --as-built"})
public final class ResolveCommand extends ReadingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(
            names = "--in",
            paramLabel = "ASSEMBLY",
            description = "Look among this assembly's parts. JSON is then an array.")
    @Nullable
    String assembly;

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        Viewing.View view = assembly == null
                ? viewing.locate(databasesRead(), reference(name.words()))
                : viewing.of(databasesRead(), reference(assembly), reporter());
        List<Version> versions = assembly == null
                ? List.of(view.version())
                : usedIn(view, reference(name.words()).name());
        if (json()) {
            out().json(
                            assembly == null
                                    ? Json.record(view.version())
                                    : versions.stream().map(Json::record).toList());
        } else {
            versions.forEach(version -> out().line(version));
        }
    }

    private static List<Version> usedIn(Viewing.View view, String object) {
        List<Version> members = Configuration.of(view.binder(), view.version()).bottomUp();
        List<Version> found = members.stream()
                .filter(member -> Names.same(member.name(), object))
                .toList();
        if (found.isEmpty()) {
            throw TenonException.refused(
                    "not_found",
                    view.version() + " does not use '" + object + "'",
                    Spelling.suggestion(
                                    object, members.stream().map(Version::name).toList())
                            + "'tenon tree' shows what it uses.");
        }
        return found;
    }
}
