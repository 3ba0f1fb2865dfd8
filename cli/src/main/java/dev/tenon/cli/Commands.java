package dev.tenon.cli;

import dev.tenon.cli.commands.binding.ContextsCommand;
import dev.tenon.cli.commands.binding.DefineContextCommand;
import dev.tenon.cli.commands.binding.SetDefaultCommand;
import dev.tenon.cli.commands.binding.UseContextCommand;
import dev.tenon.cli.commands.daily.AddCommand;
import dev.tenon.cli.commands.daily.CloneCommand;
import dev.tenon.cli.commands.daily.CommitCommand;
import dev.tenon.cli.commands.daily.MvCommand;
import dev.tenon.cli.commands.daily.PullCommand;
import dev.tenon.cli.commands.daily.PushCommand;
import dev.tenon.cli.commands.daily.ReleaseCommand;
import dev.tenon.cli.commands.daily.RevertCommand;
import dev.tenon.cli.commands.daily.RmCommand;
import dev.tenon.cli.commands.databases.InitCommand;
import dev.tenon.cli.commands.databases.MemberCommand;
import dev.tenon.cli.commands.databases.RemoteCommand;
import dev.tenon.cli.commands.databases.SyncCommand;
import dev.tenon.cli.commands.design.CheckCommand;
import dev.tenon.cli.commands.design.FindCommand;
import dev.tenon.cli.commands.design.FreezeCommand;
import dev.tenon.cli.commands.design.GetCommand;
import dev.tenon.cli.commands.design.InstantiateCommand;
import dev.tenon.cli.commands.design.ReparentCommand;
import dev.tenon.cli.commands.design.RestrictCommand;
import dev.tenon.cli.commands.design.RetireCommand;
import dev.tenon.cli.commands.design.SetCommand;
import dev.tenon.cli.commands.design.SpecializeCommand;
import dev.tenon.cli.commands.exchange.CheckinCommand;
import dev.tenon.cli.commands.exchange.CheckoutCommand;
import dev.tenon.cli.commands.exchange.CheckoutsCommand;
import dev.tenon.cli.commands.exchange.UpdateCommand;
import dev.tenon.cli.commands.help.HelpCommand;
import dev.tenon.cli.commands.interchange.ImportCommand;
import dev.tenon.cli.commands.maintenance.BackupCommand;
import dev.tenon.cli.commands.maintenance.FsckCommand;
import dev.tenon.cli.commands.maintenance.GcCommand;
import dev.tenon.cli.commands.maintenance.GuardCommand;
import dev.tenon.cli.commands.maintenance.ResidentCommand;
import dev.tenon.cli.commands.maintenance.RestoreCommand;
import dev.tenon.cli.commands.notification.ApproveCommand;
import dev.tenon.cli.commands.notification.DisableNotifyCommand;
import dev.tenon.cli.commands.notification.EnableNotifyCommand;
import dev.tenon.cli.commands.notification.InboxCommand;
import dev.tenon.cli.commands.reading.BomCommand;
import dev.tenon.cli.commands.reading.DiffCommand;
import dev.tenon.cli.commands.reading.HistoryCommand;
import dev.tenon.cli.commands.reading.ListCommand;
import dev.tenon.cli.commands.reading.LogCommand;
import dev.tenon.cli.commands.reading.ResolveCommand;
import dev.tenon.cli.commands.reading.ShowCommand;
import dev.tenon.cli.commands.reading.StatusCommand;
import dev.tenon.cli.commands.reading.TreeCommand;
import dev.tenon.cli.commands.reading.WhereUsedCommand;
import dev.tenon.cli.commands.report.PackageCommand;
import dev.tenon.cli.commands.report.ReportCommand;
import dev.tenon.cli.commands.revisions.AnnotateCommand;
import dev.tenon.cli.commands.revisions.AnnotationsCommand;
import dev.tenon.cli.commands.revisions.PropagateCommand;
import dev.tenon.cli.commands.scripting.BatchCommand;
import dev.tenon.cli.commands.scripting.CompletionCommand;
import dev.tenon.cli.commands.signing.ChangeCommand;
import dev.tenon.cli.commands.signing.PolicyCommand;
import dev.tenon.cli.commands.signing.VerifyCommand;
import dev.tenon.cli.commands.team.LockCommand;
import dev.tenon.cli.commands.team.LocksCommand;
import dev.tenon.cli.commands.team.MergeCommand;
import dev.tenon.cli.commands.team.UnlockCommand;
import dev.tenon.cli.commands.versions.CreateCommand;
import dev.tenon.cli.commands.versions.DeleteCommand;
import dev.tenon.cli.commands.versions.DeriveCommand;
import dev.tenon.cli.commands.versions.PromoteCommand;
import dev.tenon.cli.commands.versions.ReplaceCommand;
import dev.tenon.cli.commands.versions.SplitCommand;
import dev.tenon.cli.commands.views.ConvertCommand;
import dev.tenon.cli.commands.views.TranslateCommand;
import dev.tenon.cli.commands.workspace.CloseCommand;
import dev.tenon.cli.commands.workspace.ExportCommand;
import dev.tenon.cli.commands.workspace.OpenCommand;
import dev.tenon.cli.commands.workspace.UndoCommand;
import dev.tenon.cli.session.CommandTable;
import dev.tenon.cli.session.Session;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.formats.dxf.Group;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.TenonException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The table of commands. Only the one that is called is loaded, which keeps start-up short. */
public final class Commands implements CommandTable {
    public static final Commands ALL = new Commands();

    private Commands() {}

    @Override
    public List<Group> groups() {
        return List.of(
                new Group(
                        "Everyday work",
                        "clone status diff commit push pull log revert add rm mv release package undo"),
                new Group("Signed releases", "policy change verify"),
                new Group("Single versions, step by step", "create replace derive checkin checkout update"),
                new Group("Set up", "init remote sync member import"),
                new Group("Look things up", "show tree bom where-used list resolve find history report"),
                new Group(
                        "Versions and configurations",
                        "open close export promote"
                                + " delete split set_default define_context use_context"
                                + " contexts propagate freeze retire restrict"),
                new Group(
                        "Work with others",
                        "approve inbox enable_notify disable_notify checkouts lock unlock locks merge"),
                new Group(
                        "Attributes, constraints and views",
                        "get set check reparent instantiate specialize annotate annotations translate convert"),
                new Group("Scripts and upkeep", "batch completion fsck gc backup restore guard resident help"));
    }

    /** Java resolves a class literal only when its line runs. */
    private static @Nullable Class<? extends Subcommand> classOf(String name) {
        return switch (name) {
            case "clone" -> CloneCommand.class;
            case "status" -> StatusCommand.class;
            case "diff" -> DiffCommand.class;
            case "commit" -> CommitCommand.class;
            case "push" -> PushCommand.class;
            case "pull" -> PullCommand.class;
            case "log" -> LogCommand.class;
            case "revert" -> RevertCommand.class;
            case "add" -> AddCommand.class;
            case "rm" -> RmCommand.class;
            case "mv" -> MvCommand.class;
            case "release" -> ReleaseCommand.class;
            case "package" -> PackageCommand.class;
            case "undo" -> UndoCommand.class;
            default -> lessUsualClassOf(name);
        };
    }

    private static @Nullable Class<? extends Subcommand> lessUsualClassOf(String name) {
        return switch (name) {
            case "create" -> CreateCommand.class;
            case "replace" -> ReplaceCommand.class;
            case "derive" -> DeriveCommand.class;
            case "checkin" -> CheckinCommand.class;
            case "checkout" -> CheckoutCommand.class;
            case "update" -> UpdateCommand.class;
            case "init" -> InitCommand.class;
            case "remote" -> RemoteCommand.class;
            case "sync" -> SyncCommand.class;
            case "member" -> MemberCommand.class;
            case "policy" -> PolicyCommand.class;
            case "change" -> ChangeCommand.class;
            case "verify" -> VerifyCommand.class;
            case "import" -> ImportCommand.class;
            case "show" -> ShowCommand.class;
            case "tree" -> TreeCommand.class;
            case "bom" -> BomCommand.class;
            case "where_used" -> WhereUsedCommand.class;
            case "list" -> ListCommand.class;
            case "resolve" -> ResolveCommand.class;
            case "find" -> FindCommand.class;
            case "history" -> HistoryCommand.class;
            case "report" -> ReportCommand.class;
            case "open" -> OpenCommand.class;
            case "close" -> CloseCommand.class;
            case "export" -> ExportCommand.class;
            case "promote" -> PromoteCommand.class;
            case "delete" -> DeleteCommand.class;
            case "split" -> SplitCommand.class;
            case "set_default" -> SetDefaultCommand.class;
            case "define_context" -> DefineContextCommand.class;
            case "use_context" -> UseContextCommand.class;
            case "contexts" -> ContextsCommand.class;
            case "propagate" -> PropagateCommand.class;
            case "freeze" -> FreezeCommand.class;
            case "retire" -> RetireCommand.class;
            case "restrict" -> RestrictCommand.class;
            case "approve" -> ApproveCommand.class;
            case "inbox" -> InboxCommand.class;
            case "enable_notify" -> EnableNotifyCommand.class;
            case "disable_notify" -> DisableNotifyCommand.class;
            case "checkouts" -> CheckoutsCommand.class;
            case "lock" -> LockCommand.class;
            case "unlock" -> UnlockCommand.class;
            case "locks" -> LocksCommand.class;
            case "merge" -> MergeCommand.class;
            case "get" -> GetCommand.class;
            case "set" -> SetCommand.class;
            case "check" -> CheckCommand.class;
            case "reparent" -> ReparentCommand.class;
            case "instantiate" -> InstantiateCommand.class;
            case "specialize" -> SpecializeCommand.class;
            case "annotate" -> AnnotateCommand.class;
            case "annotations" -> AnnotationsCommand.class;
            case "translate" -> TranslateCommand.class;
            case "convert" -> ConvertCommand.class;
            case "batch" -> BatchCommand.class;
            case "completion" -> CompletionCommand.class;
            case "fsck" -> FsckCommand.class;
            case "gc" -> GcCommand.class;
            case "backup" -> BackupCommand.class;
            case "restore" -> RestoreCommand.class;
            case "guard" -> GuardCommand.class;
            case "resident" -> ResidentCommand.class;
            case "help" -> HelpCommand.class;
            default -> null;
        };
    }

    @Override
    public Optional<Subcommand> create(String typed) {
        Class<? extends Subcommand> type =
                classOf(typed.toLowerCase(Locale.ROOT).replace('-', '_'));
        try {
            return type == null
                    ? Optional.empty()
                    : Optional.of(type.getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the command " + typed + " cannot be made", e);
        }
    }

    @Override
    public int run(Session session, Path folder, List<String> arguments) {
        return Tenon.run(session, folder, arguments);
    }

    /** Options that every command takes may also come before its name. */
    private static int placeOfName(List<String> arguments) {
        int at = 0;
        while (at < arguments.size() && arguments.get(at).startsWith("-")) {
            at += arguments.get(at).equals("-C") ? 2 : 1;
        }
        return at;
    }

    /** The command that a line calls, in lower case. */
    public static String nameIn(List<String> arguments) {
        int at = placeOfName(arguments);
        return at < arguments.size() ? arguments.get(at).toLowerCase(Locale.ROOT) : "help";
    }

    public static Subcommand parse(List<String> arguments) {
        int at = placeOfName(arguments);
        List<String> rest = new ArrayList<>(arguments);
        String name = at < arguments.size() ? rest.remove(at) : "help";
        if (at >= arguments.size()) {
            rest.removeAll(List.of("-h", "--help"));
        }
        Subcommand command = ALL.create(name).orElseThrow(() -> HelpCommand.unknown(ALL, name));
        try {
            if (!rest.isEmpty() || !command.standsAlone()) {
                command.model().parseArgs(rest.toArray(String[]::new));
            }
        } catch (CommandLine.ParameterException e) {
            throw usage(name, e);
        }
        return command;
    }

    private static TenonException usage(String name, CommandLine.ParameterException e) {
        String hint = "";
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (unmatched.isUnknownOption()) {
                hint = Spelling.suggestion(
                        word, e.getCommandLine().getCommandSpec().optionsMap().keySet());
                hint = hint.isEmpty() ? "A name that starts with - goes after --. " : hint;
            }
            hint = HelpCommand.instead(name, word).map(advice -> advice + " ").orElse(hint);
        }
        String reason = String.valueOf(e.getMessage());
        return TenonException.badInput(
                        "usage",
                        Character.toLowerCase(reason.charAt(0)) + reason.substring(1),
                        hint + "See 'tenon help " + name + "'.")
                .causedBy(e);
    }
}
