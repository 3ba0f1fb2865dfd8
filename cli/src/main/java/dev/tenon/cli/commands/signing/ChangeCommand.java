package dev.tenon.cli.commands.signing;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.session.WritingCommand;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.operations.changes.Deciding;
import dev.tenon.core.operations.changes.OrderOpening;
import dev.tenon.core.operations.changes.OrderReview;
import dev.tenon.core.operations.daily.Release;
import dev.tenon.core.operations.signing.OrderStanding;
import dev.tenon.core.workspace.FetchResult;
import dev.tenon.format.TenonException;
import dev.tenon.format.trust.Manifest;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "change",
        header = "Propose a release, review it, and sign or reject it.",
        customSynopsis = {
            "tenon change open NAME LABEL -m REASON",
            "       tenon change show|sign|reject|withdraw NUMBER",
            "       tenon change list [--all]"
        },
        description =
                "'open' pushes, freezes the design as it is in your folder, tells the signers and prints the number of the change order."
                        + " 'show' gives the reason, what differs from the last release, the other products that use the changed parts, what the release checks find, and who has still to sign."
                        + " Once the policy is met, 'tenon release' goes through.%nSigning again replaces your rejection. 'withdraw' ends an order that you opened, and otherwise takes your decision back.",
        footer = {
            "  tenon change open feeder v1.3 -m 'Stronger peel gear'",
            "  tenon change show 1",
            "  tenon change sign 1 -m 'Test report 12 read'",
            "  tenon change reject 1 -m 'The gear is too thin'"
        })
public final class ChangeCommand extends WritingCommand {
    public static final List<String> ACTIONS = List.of("open", "show", "list", "sign", "reject", "withdraw");

    @Parameters(index = "0", paramLabel = "ACTION", description = "open, show, list, sign, reject or withdraw.")
    String action = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "NAME|NUMBER",
            description = "For open, the object or a version of it. Otherwise the order's number.")
    String subject = "";

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "LABEL",
            description = "For open, the label that the release is to get.")
    String label = "";

    @Option(names = "--in", paramLabel = "DB", description = "The project, if the workspace has several.")
    @Nullable
    String project;

    @Option(names = "--all", description = "Also list the orders that are released or withdrawn.")
    boolean all;

    @Override
    protected void run() {
        String verb = action.toLowerCase(Locale.ROOT);
        if (!ACTIONS.contains(verb)) {
            throw TenonException.badInput(
                    "usage",
                    "'" + action + "' is not an action",
                    Spelling.suggestion(verb, ACTIONS) + "See 'tenon help change'.");
        }
        if (subject.isEmpty() != verb.equals("list") || label.isEmpty() == verb.equals("open")) {
            throw usage("give 'change " + verb
                    + (verb.equals("open") ? " NAME LABEL" : verb.equals("list") ? "" : " NUMBER") + "'");
        }
        switch (verb) {
            case "open" -> open();
            case "list" -> list();
            case "show" -> {
                int number = number();
                workspace().remotes().refresh().warn();
                new OrderView(out(), json()).print(OrderReview.of(workspace(), order(number)));
            }
            default -> decide(verb, number());
        }
    }

    private @Nullable String project() {
        return project == null
                ? null
                : workspace().remotes().named(Words.database(project)).remote().name();
    }

    private int number() {
        if (!subject.matches("#?[0-9]{1,9}")) {
            throw TenonException.badInput(
                    "usage",
                    "'" + subject + "' is not the number of a change order",
                    "'tenon change list' shows them.");
        }
        return Integer.parseInt(subject.replace("#", ""));
    }

    private ChangeOrder order(int number) {
        return OrderReview.find(workspace().databases(), number, project());
    }

    private void open() {
        ChangeOrder order = new OrderOpening(
                        workspace(), new Release.Request(reference(subject), label, project(), false, false, why()))
                .run();
        OrderStanding standing =
                OrderStanding.of(workspace().databases(), order, workspace().caller());
        if (!json() && !out().isTerminal()) {
            out().line(order.number());
        }
        tell(standing, "");
    }

    private void list() {
        workspace().remotes().refresh().warn();
        Databases databases = workspace().databases();
        String only = project();
        new OrderView(out(), json())
                .list(
                        ChangeOrder.all(databases).stream()
                                .filter(order ->
                                        (only == null || order.project().equals(only))
                                                && (all || order.isOpen(databases)))
                                .map(order -> OrderReview.standing(workspace(), order))
                                .toList(),
                        databases);
    }

    private void decide(String verb, int number) {
        workspace().requireNoBatch("a decision on a change order");
        workspace().locked(() -> {
            FetchResult fetched = workspace().remotes().fetch();
            ChangeOrder order = order(number);
            Stream.of(order.project(), order.receiver())
                    .filter(fetched.failures()::containsKey)
                    .forEach(fetched::require);
            fetched.warn();
            Deciding deciding = new Deciding(workspace(), order, why());
            String did = "";
            if (verb.equals("withdraw")) {
                did = deciding.withdraw() ? "" : "Your decision is taken back. ";
            } else {
                deciding.decide(verb.equals("sign") ? Manifest.Stance.APPROVE : Manifest.Stance.REJECT);
            }
            tell(OrderStanding.of(workspace().databases(), order, workspace().caller()), did);
            return order;
        });
    }

    private void tell(OrderStanding standing, String before) {
        ChangeOrder order = standing.order();
        done(
                OrderJson.of(standing),
                before + "Change order " + order.number() + " for " + order.release() + " " + standing.summary() + "."
                        + OrderView.next(standing));
    }
}
