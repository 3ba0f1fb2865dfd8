package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.table;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.cli.commands.signing.OrderView;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.operations.changes.OrderReview;
import dev.tenon.core.operations.signing.OrderStanding;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.trust.ReleaseProof;
import java.util.ArrayList;
import java.util.List;

/** The change orders of a reported version, and who signed its release. */
final class ApprovalSection {
    private ApprovalSection() {}

    /** Those that froze this version or released it. One that was withdrawn is shown only if it is asked for. */
    static List<ChangeOrder> ordersOf(Databases databases, Version version) {
        List<String> labels = Label.on(databases, version);
        return ChangeOrder.all(databases).stream()
                .filter(order -> Names.same(order.version().name(), version.name())
                        && order.receiverIn(databases).isPresent())
                .filter(order -> order.isReleased(databases)
                        ? order.receiver().equals(version.database())
                                && labels.stream().anyMatch(label -> Names.same(label, order.label()))
                        : order.isOpen(databases)
                                && databases
                                        .evenIfDeleted(order.version())
                                        .filter(frozen -> frozen.identity().equals(version.identity()))
                                        .isPresent())
                .toList();
    }

    static void forReviewer(Page page, Workspace workspace, ChangeOrder order, ReportedDesign subject) {
        String id = "change-" + order.project() + "-" + order.number();
        page.section(id, "Change order " + order.number(), () -> {
            OrderReview review = OrderReview.of(workspace, order);
            OrderStanding.Stage stage = review.standing().stage();
            page.tile(
                    id,
                    "Change order " + order.number(),
                    stage,
                    switch (stage) {
                        case APPROVED, RELEASED -> "good";
                        case OPEN, UNKNOWN -> "warn";
                        case REJECTED, WITHDRAWN, VOID -> "bad";
                    });
            List<Html> content = new ArrayList<>(List.of(tag(
                    "p",
                    "The order for ",
                    order.release(),
                    " ",
                    review.standing().summary(),
                    ". ",
                    OrderView.origin(order))));
            if (!subject.binder.isAsBuilt() && !subject.root.isLabelled()) {
                content.add(remark(
                        "The rest of this page follows today's defaults. For what was frozen, add --change ",
                        order.number(),
                        "."));
            }
            OrderView.parts(review).forEach((title, lines) -> {
                content.add(tag("h3", title));
                content.add(tag("ul", lines.stream().map(line -> tag("li", line))));
            });
            return content;
        });
    }

    /** Without reasons and times, which are the team's own. */
    static void forSupplier(Page page, ReleaseProof proof) {
        page.tile("approval", "Signatures", proof.tally().counted().size(), "good");
        page.section(
                "approval",
                "Approval",
                () -> List.of(
                        tag(
                                "p",
                                proof.manifest().object(),
                                " ",
                                proof.manifest().label(),
                                " was proposed by ",
                                proof.manifest().author(),
                                " and needed ",
                                proof.policy(),
                                "."),
                        table(
                                "table.stacked",
                                List.of("Signed by", "Roles", "Key"),
                                proof.tally().counted().stream()
                                        .map(approval -> Html.row(
                                                approval.signer().designer(),
                                                String.join(
                                                        ", ", approval.signer().roles()),
                                                tag("code.hash", approval.key().fingerprint())))
                                        .toList()),
                        remark(
                                "This page is not signed, and proves nothing. approval/README.txt says how to check the package.")));
    }
}
