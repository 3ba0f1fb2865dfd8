package dev.tenon.cli.commands.design;

import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.operations.inheritance.Reparenting;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reparent",
        header = "Base a variant on another prototype.",
        description = "A prototype is the object that it inherits from, named under 'extends' in its document."
                + " Whatever it would lose by leaving the present one is first copied into it: declarations,"
                + " values, components and constraints. You are told of attributes that both it and the new"
                + " prototype have, and of other variants that the change affects.",
        footer = {
            "  tenon reparent order-123 hex@public:2",
            "  tenon reparent x t2 --adopt a --rename b=old_b",
            "  tenon reparent order-123 --root"
        })
public final class ReparentCommand extends WritingCommand {
    @Parameters(
            index = "0",
            paramLabel = "VERSION",
            description = "A draft (transient) version; 'tenon derive' starts one.")
    String name = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "PROTOTYPE",
            description = "Written into the document as it is typed.")
    @Nullable
    String prototype;

    @Option(names = "--root", description = "Leave it with no prototype.")
    boolean root;

    @Option(
            names = "--adopt",
            paramLabel = "NAME",
            description = "Take the prototype's declaration of NAME, and its value if it has one.")
    List<String> adopted = new ArrayList<>();

    @Option(
            names = "--rename",
            paramLabel = "NAME=NEW",
            description = "Keep the version's own NAME beside the prototype's, as NEW.")
    Map<String, String> renamed = new LinkedHashMap<>();

    @Override
    protected void run() {
        String typed = prototype;
        if (root == (typed != null)) {
            throw usage("give either a PROTOTYPE or --root");
        }
        if (root && !(adopted.isEmpty() && renamed.isEmpty())) {
            throw usage("with --root there is no conflict to settle");
        }
        if (renamed.containsValue("")) {
            throw usage("--rename needs a new name after the =");
        }
        List<Version> saved = change(change -> {
            Reparenting reparenting = new Reparenting(change, reference(name));
            return typed == null
                    ? reparenting.underRoot("reparent")
                    : reparenting.under(reference(typed), new Reparenting.Settlement(adopted, renamed));
        });
        made(
                saved,
                saved.get(0) + " now extends " + (typed == null ? "nothing" : typed) + "."
                        + InstantiateCommand.copies(saved));
    }
}
