package dev.tenon.format.database;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Succession;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.Vault;
import dev.tenon.format.database.Inspection.Model;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import dev.tenon.format.git.upkeep.ScratchRepository;
import dev.tenon.format.trust.SignedHistory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A push as git shows it to a pre-receive hook: its objects are in quarantine, and no branch has moved yet. */
public final class IncomingPush {
    /** A null id stands for no branch. */
    private record Update(@Nullable ObjectId from, @Nullable ObjectId to) {}

    private final Store store;
    private final Map<String, ObjectId> branches;
    private final Map<String, Update> updates;
    private final Model model;
    private final Caller caller;

    private IncomingPush(
            Store store, Map<String, ObjectId> branches, Map<String, Update> updates, Model model, Caller caller) {
        this.store = store;
        this.branches = branches;
        this.updates = updates;
        this.model = model;
        this.caller = caller;
    }

    /** The reasons to refuse the push. {@code commands} are the hook's input: old id, new id and ref, one a line. */
    public static List<String> objections(Path folder, List<String> commands, Model model, Caller caller)
            throws IOException {
        List<Path> objects = new ArrayList<>(List.of(folder.resolve("objects")));
        Optional.ofNullable(caller.environment().get("GIT_QUARANTINE_PATH"))
                .ifPresent(quarantine -> objects.add(folder.resolve(quarantine).normalize()));
        try (Store repository = Store.open(folder);
                ScratchRepository both = ScratchRepository.borrowing(objects)) {
            // Twice, since one listing can miss a vault both under its own name and in the branch it is folded into.
            Map<String, ObjectId> branches = repository.branches().tips(Constants.R_HEADS);
            branches.putAll(repository.branches().tips(Constants.R_HEADS));
            Map<String, Update> updates = new HashMap<>();
            for (String command : commands) {
                String[] words = command.split(" ", 3);
                if (words.length != 3 || !ObjectId.isId(words[0]) || !ObjectId.isId(words[1])) {
                    return List.of("git's description of the push cannot be read");
                }
                Update update = new Update(id(words[0]), id(words[1]));
                // Git would refuse most such updates later, but it lets a deletion pass.
                if (!Objects.equals(update.from(), branches.get(words[2]))
                        && (words[2].equals(Branches.CATALOG) || words[2].startsWith(Branches.VAULTS))) {
                    return List.of(words[2] + " has moved meanwhile");
                }
                updates.put(words[2], update);
            }
            return new IncomingPush(both.store(), branches, updates, model, caller).objections();
        } catch (TenonException e) {
            return List.of(e.getMessage());
        }
    }

    private static @Nullable ObjectId id(String text) {
        ObjectId id = ObjectId.fromString(text);
        return id.equals(ObjectId.zeroId()) ? null : id;
    }

    private List<String> objections() {
        Update main = updates.get(Branches.CATALOG);
        if (main == null) {
            ObjectId tip = branches.get(Branches.CATALOG);
            return tip == null ? List.of() : judgeVaults(tip);
        }
        ObjectId tip = main.to();
        if (tip == null) {
            return List.of("the branch main, which is the catalog, cannot be deleted");
        }
        List<String> objections = judgeCatalog(main.from(), tip);
        return objections.isEmpty() ? judgeVaults(tip) : objections;
    }

    private List<String> judgeCatalog(@Nullable ObjectId from, ObjectId to) {
        Catalog after = new Catalog(store, to);
        if (after.info().isPrivate()) {
            return List.of("a private database does not belong in a guarded repository");
        }
        Catalog before = from == null ? null : new Catalog(store, from);
        Optional<String> violation =
                Succession.violations(store, before, to).stream().findFirst().or(() -> againstPolicy(from, to));
        if (violation.isPresent()) {
            return List.of(violation.get());
        }
        Tree old = before == null ? new Tree(store, null) : before.tree();
        Inspection.Report report = model.check(after, Tree.differences(old, after.tree()));
        List<Version> added = report.versions().stream()
                .filter(version -> before == null
                        || before.evenIfDeleted(version.name(), version.number())
                                .isEmpty())
                .toList();
        List<Problem> problems = new ArrayList<>(report.problems());
        problems.addAll(ContentCheck.of(store, vaultsAfter(true), added, caller.reporter()));
        return problems.stream().map(Problem::toString).toList();
    }

    private Optional<String> againstPolicy(@Nullable ObjectId from, ObjectId to) {
        SignedHistory history = new SignedHistory(store, from, to, caller);
        return history.breach()
                .map(SignedHistory.Breach::toString)
                .or(() -> from != null && history.restoresAPolicy(from)
                        ? Optional.of("the policy is changed and restored within one push")
                        : Optional.empty());
    }

    /** A vault branch may go or be rewound once others keep all of it that a version needs, as after folding. */
    private List<String> judgeVaults(ObjectId catalogTip) {
        List<ObjectId> leaving = new ArrayList<>();
        updates.forEach((ref, update) -> {
            if (takesAway(ref, update)) {
                leaving.add(requireNonNull(update.from()));
            }
        });
        if (leaving.isEmpty()) {
            return List.of();
        }
        List<ObjectId> staying = vaultsAfter(false);
        Set<ObjectId> atRisk = Vault.contents(store, Commits.notBehind(store, staying, leaving))
                .keySet();
        Set<ObjectId> lost = Vault.notKept(store, staying, atRisk);
        if (lost.isEmpty()) {
            return List.of();
        }
        Catalog catalog = new Catalog(store, catalogTip);
        return model.check(catalog, Tree.differences(new Tree(store, null), catalog.tree())).versions().stream()
                .filter(version -> ContentCheck.blobs(List.of(version)).stream().anyMatch(lost::contains))
                .map(version -> "the push drops or rewinds a vault branch that holds content of " + version)
                .toList();
    }

    private boolean takesAway(String ref, Update update) {
        ObjectId from = update.from();
        ObjectId to = update.to();
        return ref.startsWith(Branches.VAULTS)
                && from != null
                && (to == null
                        || !Commits.notBehind(store, List.of(to), List.of(from)).isEmpty());
    }

    /** Each update of a push may fail alone, so what replaces a vault branch must be there before that one goes. */
    private List<ObjectId> vaultsAfter(boolean withAdditions) {
        Map<String, ObjectId> after = new HashMap<>(branches);
        updates.forEach((ref, update) -> {
            if (withAdditions || takesAway(ref, update)) {
                after.compute(ref, (name, old) -> update.to());
            }
        });
        return List.copyOf(Vault.among(after).values());
    }
}
