package dev.tenon.cli.commands.workspace;

import dev.tenon.cli.arguments.Force;
import dev.tenon.cli.commands.reading.HistoryCommand;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.workspace.Undo;
import dev.tenon.format.catalog.Operation;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "undo",
        header = "Take back your last operation in this workspace.",
        description = "Repeat it to go further back. The files return to how they were just before, so undoing a"
                + " commit leaves its edits unsaved. A version's number is never used again. What you have shared"
                + " cannot be taken back; use 'tenon revert' and share again.",
        footer = "  tenon undo")
public final class UndoCommand extends WritingCommand {
    @Option(
            names = "--past-checkin",
            description = "Leave a push or checkin standing, and take back what came before it.")
    boolean pastCheckin;

    @Mixin
    Force force = new Force();

    @Override
    protected void run() {
        List<Operation> operations = new Undo(workspace()).last(pastCheckin, force.given(), why());
        if (json()) {
            out().json(operations.stream().map(HistoryCommand::json).toList());
        } else {
            operations.forEach(operation -> out().line("Took back: ", operation.summary()));
        }
    }
}
