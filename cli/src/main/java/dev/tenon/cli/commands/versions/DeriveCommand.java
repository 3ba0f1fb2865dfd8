package dev.tenon.cli.commands.versions;

import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.operations.exchange.Checkout;
import dev.tenon.core.operations.versions.Derivation;
import dev.tenon.format.catalog.Version;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "derive",
        header = "Start a new draft from an existing version.",
        description = "A draft is called transient, and 'tenon replace' and 'tenon set' save into it. It takes the old"
                + " version's place in your folder, and your unsaved edits move to it. If the old version was a"
                + " draft, it becomes final (working). Deriving from a shared version checks it out.",
        footer = "  v=$(tenon derive wheel)")
public final class DeriveCommand extends WritingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Mixin
    Force force = new Force();

    @Override
    protected void run() {
        Reference named = reference(name.words());
        Version parent = find(named);
        Version child;
        if (parent.id().isPrivate()) {
            child = change(
                    change -> new Derivation(change).derive(change.binder().find(named), force.given()));
        } else {
            Checkout checkout = new Checkout(workspace());
            child = checkout.derive(parent, force.given(), why());
        }
        made(List.of(child), "Derived " + child + " from " + parent + ". Edit it, then save with 'tenon replace'.");
    }
}
