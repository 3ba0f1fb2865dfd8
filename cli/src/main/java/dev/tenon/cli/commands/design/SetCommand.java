package dev.tenon.cli.commands.design;

import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.inheritance.Assigning;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "set",
        header = "Change attributes, quantities or files, and save them.",
        description = "NAME=VALUE sets an attribute, or a key of the document such as files or role. In an assembly,"
                + " KEY.quantity, KEY.fitted and KEY.ATTRIBUTE change the line of one component, and KEY=OBJECT"
                + " chooses the part for that line. A value that starts with [, { or a quote is read as YAML. The"
                + " document's comments stay.",
        footer = {
            "  tenon set order-123 max_load=400 'mass=310 kg'",
            "  tenon set order-123 door=xyz-door door.width=1200",
            "  tenon set cart wheel.quantity=4 bell.fitted=false",
            "  tenon set order-123 --unset max_load"
        })
public final class SetCommand extends WritingCommand {
    @Parameters(
            index = "0",
            paramLabel = "VERSION",
            description = "A draft (transient) version; 'tenon derive' starts one.")
    String name = "";

    @Parameters(index = "1..*", paramLabel = "ATTRIBUTE=VALUE", description = "The values.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--unset", paramLabel = "ATTRIBUTE", description = "Remove the version's own value.")
    List<String> unset = new ArrayList<>();

    @Override
    protected void run() {
        if (assignments.isEmpty() && unset.isEmpty()) {
            throw usage("give at least one ATTRIBUTE=VALUE");
        }
        for (String assignment : assignments) {
            if (assignment.indexOf('=') < 1) {
                throw usage("'" + assignment + "' is not ATTRIBUTE=VALUE; quote a value that has spaces");
            }
        }
        List<Version> saved = change(change -> {
            Assigning assigning = new Assigning(change, reference(name));
            List<String> names = new ArrayList<>(unset);
            unset.forEach(assigning::unset);
            for (String assignment : assignments) {
                String attribute =
                        assignment.substring(0, assignment.indexOf('=')).strip();
                assigning.set(attribute, assignment.substring(assignment.indexOf('=') + 1), this::reference);
                names.add(attribute);
            }
            return assigning.save(Phrases.some(names));
        });
        made(saved, "Saved " + saved.get(0) + ".");
    }
}
