package dev.tenon.cli.commands.daily;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.daily.Cloning;
import dev.tenon.core.wiring.Rules;
import dev.tenon.format.Caller;
import dev.tenon.format.transport.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "clone",
        header = "Get a shared design into a new folder.",
        description = "You get the files of every product in the database, with all its parts. Nothing is written to"
                + " the host.",
        footer = {
            "  tenon clone git@host:team/feeder.git",
            "  tenon clone /srv/tenon/library.git parts --only bracket hinge"
        })
public final class CloneCommand extends WritingCommand {

    @Parameters(index = "0", paramLabel = "LOCATION", description = "The database's folder or git URL.")
    String location = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DIR",
            description = "A new or empty folder. Default: the database's name.")
    @Nullable
    String target;

    @Option(
            names = "--only",
            arity = "1..*",
            paramLabel = "NAME",
            description = "Get just these objects with their parts. Later pulls then bring no other products.")
    List<String> only = new ArrayList<>();

    @Override
    protected void run() {
        Location source = Location.parse(location, folder());
        Path root = target == null ? null : folder().resolve(target).normalize();
        Caller caller = session().callerIn(root == null ? folder() : root, List.of(source.text()));
        Cloning.Result result = Uncheck.get(() -> new Cloning(caller, Rules.ALL)
                .run(source, folder(), root, only.stream().map(Reference::parse).toList(), why()));
        String name = result.remote().name();
        done(
                Json.object(
                        "workspace",
                        result.root(),
                        "database",
                        name,
                        "versions",
                        result.opened().stream().map(Json::record).toList()),
                "Cloned " + name + " into " + result.root()
                        + (result.opened().isEmpty()
                                ? ". It is empty so far: put files there, then run 'tenon commit --all' and 'tenon push'."
                                : ", with " + Phrases.count(result.opened().size(), "object") + "."));
    }
}
