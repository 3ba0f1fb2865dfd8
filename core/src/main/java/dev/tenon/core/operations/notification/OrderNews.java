package dev.tenon.core.operations.notification;

import dev.tenon.core.base.document.Event;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.notification.Message;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.format.Hashes;
import dev.tenon.format.trust.Decision;
import dev.tenon.format.trust.Manifest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What change orders have to tell a designer. It is worked out and not stored, since an older Tenon could not read such a message. */
public final class OrderNews {
    private OrderNews() {}

    /** By an id for the inbox. Those asked hear of an order, and its author of each decision. */
    static Map<String, Message> messages(Databases databases, String designer) {
        Map<String, Message> messages = new LinkedHashMap<>();
        for (ChangeOrder order : ChangeOrder.all(databases)) {
            String see = "; see 'tenon change show " + order.typed(databases) + "'";
            if (order.awaits(databases, designer)) {
                messages.put("change " + order.id(), message(order, order.proposal(), " asks you to sign ", see));
            } else if (order.proposal().isBy(designer) && order.isOpen(databases)) {
                order.decisions(databases)
                        .forEach(decision -> messages.put(
                                "change " + Hashes.sha256(decision.signature() + decision.time() + decision.why()),
                                message(order, decision, " " + verb(decision) + " ", see)));
            }
        }
        return messages;
    }

    private static Message message(ChangeOrder order, Decision decision, String did, String next) {
        String why = decision.why().lines().findFirst().map(line -> ": " + line).orElse("");
        return new Message(
                Event.CHANGE_ORDER,
                order.version(),
                null,
                decision.designer(),
                decision.time(),
                false,
                decision.designer() + did + order + " for " + order.release() + why + next);
    }

    private static String verb(Decision decision) {
        return decision.stance() == Manifest.Stance.REJECT ? "rejected" : "signed";
    }

    /** The open orders that a designer has made or has yet to decide on, each with a line for status. No signature is checked. */
    public static Map<ChangeOrder, String> pending(Databases databases, String designer) {
        Map<ChangeOrder, String> lines = new LinkedHashMap<>();
        for (ChangeOrder order : ChangeOrder.all(databases)) {
            if (order.awaits(databases, designer)) {
                lines.put(order, order.author() + " asks you to sign");
            } else if (order.proposal().isBy(designer) && order.isOpen(databases)) {
                List<String> decided = order.decisions(databases).stream()
                        .map(decision -> verb(decision) + " by " + decision.designer())
                        .toList();
                lines.put(order, decided.isEmpty() ? "nobody has signed yet" : Phrases.some(decided));
            }
        }
        return lines;
    }
}
