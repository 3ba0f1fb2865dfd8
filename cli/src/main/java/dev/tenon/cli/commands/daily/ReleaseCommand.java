package dev.tenon.cli.commands.daily;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.daily.Release;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.trust.Decision;
import dev.tenon.format.trust.SignedRelease;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "release",
        header = "Release a design under a label that never moves.",
        description =
                "It pushes, checks the design, copies it with all its parts to the public database, and names"
                        + " it. From then on NAME@LABEL means exactly those versions, and 'tenon package' makes a zip of"
                        + " them. With no public database, the release stays in the project and is barred from"
                        + " deletion.%nThe checks refuse a change in a part that nobody has approved, a broken constraint,"
                        + " and a generated file that is out of date. Under a policy, it also needs a signed change order; see 'tenon help change'.",
        footer = {"  tenon release feeder v1.3", "  tenon release feeder EVT -m 'For the first build' --approve"})
public final class ReleaseCommand extends WritingCommand {

    @Parameters(
            index = "0",
            paramLabel = "NAME",
            description = "The object, as it is in your folder; or a version of it.")
    String name = "";

    @Parameters(index = "1", paramLabel = "LABEL", description = "Such as v1.3, 1.3.0 or EVT.")
    String label = "";

    @Option(names = "--in", paramLabel = "DB", description = "The project to push to, if the workspace has several.")
    @Nullable
    String project;

    @Option(names = "--approve", description = "Accept every change in its parts that is still waiting for approval.")
    boolean approve;

    @Option(
            names = "--allow-unknown",
            description = "Release although a rule cannot be checked for lack of a value; this is recorded.")
    boolean allowUnknown;

    @Override
    protected void run() {
        Release.Result result = new Release(
                        workspace(),
                        new Release.Request(
                                reference(name),
                                label,
                                project == null ? null : Words.database(project),
                                approve,
                                allowUnknown,
                                why()))
                .run();
        Version release = result.version();
        String named = release.name() + "@" + label;
        if (!result.isNew()) {
            reporter().note(named + " is released already");
        } else if (!release.id().isPublic()) {
            reporter()
                    .note("this workspace has no public database, so the release is a frozen baseline in "
                            + release.database());
        }
        List<Version> versions = Stream.concat(
                        Stream.of(release),
                        result.added().stream().filter(other -> !other.id().equals(release.id())))
                .toList();
        if (json()) {
            out().json(versions.stream()
                    .map(version -> {
                        Map<String, @Nullable Object> record = Json.record(version);
                        record.put("label", version.id().equals(release.id()) ? label : null);
                        return record;
                    })
                    .toList());
        } else {
            String signers = SignedRelease.of(
                            workspace().databases().catalog(release.database()), release.name(), label)
                    .map(signed -> ", signed by "
                            + Phrases.some(signed.approvals().stream()
                                    .map(Decision::designer)
                                    .toList()))
                    .orElse("");
            made(
                    versions,
                    named + " is " + release + ", revision " + release.revision() + signers
                            + ". For a supplier: 'tenon package " + Phrases.typed(named) + " -o FILE.zip'.");
        }
    }
}
