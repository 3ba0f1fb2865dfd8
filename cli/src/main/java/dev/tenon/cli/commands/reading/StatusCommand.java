package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.commands.team.MergeCommand;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.session.Subcommand;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Standing;
import dev.tenon.core.model.revisions.Verdict;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.model.team.Lock;
import dev.tenon.core.operations.locks.Locking;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.notification.OrderNews;
import dev.tenon.core.operations.status.HidingCopy;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.operations.views.StaleView;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Removal;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        header = "Show unsaved edits, and what else needs your attention.",
        description = "It covers the open versions, against the last fetched state.",
        footer = "  tenon status")
public final class StatusCommand extends Subcommand {
    private static final int SHOWN = 20;

    private record Findings(
            Status status,
            Map<VersionId, Verdict> pending,
            Map<Version, List<Conflict>> conflicts,
            List<StaleView> staleViews,
            @Nullable Context context,
            List<String> unshared,
            List<Lock> locks,
            Map<ChangeOrder, String> orders) {

        <T> List<T> eachConflict(BiFunction<Version, Conflict, T> describe) {
            List<T> all = new ArrayList<>();
            conflicts.forEach((version, list) -> list.forEach(conflict -> all.add(describe.apply(version, conflict))));
            return all;
        }
    }

    @Option(names = "--all", description = "On a terminal, list everything instead of the first 20 of each kind.")
    boolean all;

    @Option(
            names = {"-s", "--short"},
            description = "One line a path, as in git: M modified, D deleted, A added, U in conflict, ?? untracked.")
    boolean brief;

    @Mixin
    Viewing viewing = new Viewing();

    private boolean anything;

    @Override
    public boolean standsAlone() {
        return true;
    }

    @Override
    protected void run() {
        Binder binder = viewing.binder(workspace().databases());
        Status status = Status.of(workspace(), binder);
        Findings findings = new Findings(
                status,
                status.pending(workspace(), binder),
                Conflict.inOpenVersions(binder.databases()),
                status.withViews().stream()
                        .flatMap(id -> binder.databases().version(id).stream())
                        .flatMap(version -> StaleView.of(workspace(), binder, version).stream())
                        .toList(),
                binder.context().name().isEmpty() ? null : binder.context(),
                Stream.concat(
                                status.where(Standing::unshared).stream().map(VersionId::name),
                                Removal.pending(binder.databases()).stream().map(Removal::name))
                        .toList(),
                Locking.onOpenObjects(binder.databases()),
                binder.databases().anyHas(Layout.ORDERS)
                        ? OrderNews.pending(
                                workspace().databases(), workspace().caller().designer())
                        : Map.of());
        if (json()) {
            out().json(json(findings));
        } else if (brief) {
            printBriefly(findings, binder.databases());
        } else {
            print(findings);
        }
    }

    private static Map<String, @Nullable Object> json(Findings findings) {
        Status status = findings.status();
        Map<String, @Nullable Object> json =
                Json.object("modified", status.modified(), "untracked", status.untracked());
        json.put("inconsistent", status.inconsistent().stream().map(Json::flag).toList());
        json.put(
                "stale_views",
                findings.staleViews().stream().map(StatusCommand::json).toList());
        json.put("retired", status.retired().stream().map(Json::flag).toList());
        json.put("hidden", status.hidden().stream().map(StatusCommand::json).toList());
        json.put("conflicts", findings.eachConflict(MergeCommand::record));
        json.put(
                "pending",
                findings.pending().entrySet().stream()
                        .map(edit -> json(edit.getKey(), edit.getValue()))
                        .toList());
        json.put("context", findings.context());
        json.put("unshared", findings.unshared());
        json.put(
                "behind",
                status.where(standing -> standing.newer().isPresent()).stream()
                        .map(VersionId::name)
                        .toList());
        json.put(
                "locked",
                findings.locks().stream()
                        .map(lock -> Json.object("name", lock.name(), "designer", lock.designer()))
                        .toList());
        json.put(
                "diverged",
                status.where(Standing::hasDiverged).stream()
                        .map(VersionId::name)
                        .toList());
        json.put(
                "out_of_step",
                status.outOfStep().entrySet().stream()
                        .map(entry -> Json.object("version", entry.getKey(), "files", entry.getValue()))
                        .toList());
        json.put("set_aside", status.setAside());
        json.put(
                "stale_pins",
                status.stalePins().stream()
                        .map(pin -> Json.object("version", pin.version(), "uses", pin.uses(), "open", pin.open()))
                        .toList());
        List<Object> orders = new ArrayList<>();
        for (Map.Entry<ChangeOrder, String> entry : findings.orders().entrySet()) {
            ChangeOrder order = entry.getKey();
            orders.add(Json.object(
                    "number",
                    order.number(),
                    "project",
                    order.project(),
                    "name",
                    order.manifest().object(),
                    "label",
                    order.label(),
                    "author",
                    order.author(),
                    "text",
                    entry.getValue()));
        }
        json.put("change_orders", orders);
        return json;
    }

    private static Map<String, @Nullable Object> json(VersionId version, Verdict verdict) {
        Map<String, @Nullable Object> edit = Json.object("version", version);
        edit.putAll(Json.verdict(Optional.of(verdict)));
        return edit;
    }

    private static Map<String, @Nullable Object> json(StaleView stale) {
        return Json.object(
                "version",
                stale.version(),
                "view",
                stale.view(),
                "conflict",
                stale.conflict(),
                "reason",
                stale.reason());
    }

    private static Map<String, @Nullable Object> json(HidingCopy hidden) {
        return Json.object("version", hidden.version(), "newer", hidden.newer(), "unpublished", hidden.unpublished());
    }

    private void print(Findings findings) {
        Status status = findings.status();
        if (findings.context() != null) {
            out().line("Using the context ", Style.NAME.on(findings.context()), ".");
        }
        Set<VersionId> behind =
                Set.copyOf(status.where(standing -> standing.newer().isPresent()));
        List<String> edits = new ArrayList<>();
        status.edited().forEach((version, paths) -> {
            Verdict verdict = findings.pending().get(version);
            edits.add(version + ": " + Phrases.some(paths) + (verdict == null ? "" : "\n    " + verdict));
        });
        section("Modified", "'tenon commit' saves them, 'tenon revert' discards them", edits);
        section(
                "Conflicts",
                "edit, or 'tenon merge NAME --ours' or '--theirs'",
                findings.eachConflict((version, conflict) -> version + ": " + conflict));
        section("Changes in parts that await approval", "review, then 'tenon approve'", status.inconsistent());
        section("Stale views", "'tenon translate', with --from VIEW for a conflict", findings.staleViews());
        section(
                "Structure out of step with its CAD files",
                "'tenon commit' reads them",
                status.outOfStep().entrySet().stream()
                        .map(entry -> entry.getKey() + ": " + Phrases.some(entry.getValue()))
                        .toList());
        section("Using retired versions", "choose a replacement", status.retired());
        printTeamwork(findings);
        section(
                "Behind",
                "'tenon pull'; then 'tenon propagate' if an assembly keeps the older one",
                status.standings().entrySet().stream()
                        .filter(entry -> entry.getValue().newer().isPresent())
                        .map(entry -> entry.getKey().name() + ": "
                                + entry.getValue().newer().orElseThrow() + " is newer")
                        .toList());
        section(
                "Private copies that hide newer shared versions",
                "'tenon update'",
                status.hidden().stream()
                        .filter(hidden -> !status.standings().containsKey(hidden.version()))
                        .toList());
        section(
                "Diverged",
                "'tenon pull'; if they remain, 'tenon derive' and 'tenon merge'",
                status.standings().entrySet().stream()
                        .filter(entry -> entry.getValue().hasDiverged())
                        .map(entry -> entry.getKey() + " and "
                                + Phrases.some(entry.getValue().parallel()) + " each have work that the other lacks")
                        .toList());
        section(
                "Saved work that is neither in the folder nor shared",
                "'tenon open', 'tenon merge' or 'tenon delete'",
                status.setAside());
        section(
                "Assemblies that use other versions than the folder has",
                "'tenon commit', 'tenon propagate' or 'tenon open'",
                status.stalePins().stream()
                        .filter(pin -> !behind.contains(pin.open()))
                        .toList());
        section("Untracked", "'tenon add', or 'tenon commit --all'", status.untracked());
        if (!anything) {
            out().line(Phrases.count(status.open(), "object"), " open; nothing needs attention.");
        }
    }

    private void printTeamwork(Findings findings) {
        section("Locked", "only the holder can push it", findings.locks());
        if (!findings.orders().isEmpty()) {
            section(
                    "Change orders",
                    "'tenon change show NUMBER'",
                    findings.orders().entrySet().stream()
                            .map(entry -> entry.getKey().typed(workspace().databases()) + " for "
                                    + entry.getKey().release() + ": " + entry.getValue())
                            .toList());
        }
        section(
                "Not shared yet",
                "'tenon push'",
                workspace().remotes().all().isEmpty() ? List.of() : findings.unshared());
    }

    private void printBriefly(Findings findings, Databases databases) {
        Map<String, String> marks = new TreeMap<>();
        findings.status().edited().forEach((id, paths) -> {
            Set<String> saved = OpenVersions.paths(databases.evenIfDeleted(id).orElseThrow());
            paths.forEach(path -> marks.put(
                    path, !saved.contains(path) ? " A" : workspace().files().exists(path) ? " M" : " D"));
        });
        findings.conflicts()
                .forEach((version, conflicts) -> conflicts.forEach(conflict -> marks.put(
                        conflict.kind() == Conflict.Kind.VALUE ? version.body().documentPath() : conflict.name(),
                        "UU")));
        findings.status().untracked().forEach(path -> marks.put(path, "??"));
        marks.forEach((path, mark) -> out().line(mark, " ", path));
    }

    private void section(String title, String advice, List<?> lines) {
        if (lines.isEmpty()) {
            return;
        }
        out().line(anything ? "\n" : "", Style.STRONG.on(title), Style.FAINT.on(" (" + advice + ")"));
        anything = true;
        int shown = all || !out().isTerminal() ? lines.size() : Math.min(SHOWN, lines.size());
        lines.subList(0, shown).forEach(line -> out().line("  ", line));
        if (shown < lines.size()) {
            out().line(Style.FAINT.on("  and " + (lines.size() - shown) + " more; --all lists them"));
        }
    }
}
