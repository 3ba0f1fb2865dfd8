package dev.tenon.core.operations.versions;

import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionTable;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The declarations that steer dynamic binding: defaults and contexts. */
public final class Choices {
    private final Workspace workspace;

    public Choices(Workspace workspace) {
        this.workspace = workspace;
    }

    /**
     * Returns the version that is the default now.
     *
     * @param object a name, perhaps with a database; with a design letter, the default among its equivalents is set
     * @param selector a number, a revision, or a rule, which stays a rule
     */
    public Version setDefault(Reference object, String selector, String why) {
        boolean ofDesign = object.kind() == Reference.Kind.DESIGN;
        if (!ofDesign && object.kind() != Reference.Kind.DEFAULT) {
            throw TenonException.badInput(
                    "usage",
                    "'" + object + "' names a version, not an object",
                    "Write 'tenon set_default NAME [in DB] to N'.");
        }
        String database = object.database().isEmpty() ? DatabaseInfo.PRIVATE : object.database();
        Reference choice = new Reference(object.name(), database, selector);
        return workspace.write(database, "set_default", why, (databases, transaction) -> {
            Binder binder = Binder.in(databases, Context.NONE);
            boolean isRule = choice.kind() == Reference.Kind.RULE;
            Version chosen = binder.find(isRule && !ofDesign ? new Reference(object.name(), database, "") : choice);
            VersionTable table = transaction.catalog().table(chosen.name());
            if (ofDesign && (isRule || !chosen.revision().letter().equals(object.selector()))) {
                throw TenonException.refused(
                        "other_design",
                        "the default of design " + object.selector() + " must be one of its equivalents, and '"
                                + selector + "' is not",
                        "'tenon log " + Phrases.typed(Reference.to(chosen.name())) + " --designs' lists them.");
            }
            VersionTable changed = ofDesign
                    ? table.withDesignDefault(object.selector(), chosen.number())
                    : table.withDefault(isRule ? selector : String.valueOf(chosen.number()));
            if (!changed.equals(table)) {
                transaction.catalog().put(changed);
            }
            transaction.describe("set_default " + object.in(database) + " to " + selector);
            return Defaults.select(transaction.catalog(), object).orElseThrow();
        });
    }

    /** In a shared database with no choices given, this publishes the private context of that name. */
    public Context define(String name, List<Reference> choices, String database, String why) {
        if (name.contains("@")) {
            throw TenonException.badInput(
                    "bad_name", "a context's name cannot contain @", "Name the database with --in.");
        }
        return workspace.write(database, "define_context", why, (databases, transaction) -> {
            Collection<Reference> given = choices.isEmpty()
                    ? Context.named(databases, name + "@private").choices().values()
                    : choices;
            List<Reference> settled = given.stream()
                    .map(choice -> settle(databases, choice, database))
                    .toList();
            Context context = Context.of(ObjectName.parse(name), database, settled);
            if (context.choices().size() < settled.size()) {
                throw TenonException.refused(
                        "two_versions",
                        "a context chooses one version of each object, and these name one twice: "
                                + Phrases.some(settled),
                        "Leave one out.");
            }
            context.store(transaction.catalog());
            transaction.describe("define_context " + context);
            return context;
        });
    }

    /** A rule stays a rule. Anything else is fixed to the version that it means now, which the team must be able to see. */
    private static Reference settle(Databases databases, Reference choice, String database) {
        Binder binder = Binder.in(databases, Context.NONE);
        boolean isRule = choice.kind() == Reference.Kind.RULE;
        List<String> visible = databases.searchOrder(database);
        String home = binder.home(choice);
        if (visible.contains(home) && isRule) {
            binder.find(new Reference(choice.name(), home, ""));
            return choice.in(home);
        }
        Version version = binder.find(choice);
        return Stream.concat(
                        Stream.of(version).filter(found -> visible.contains(found.database())),
                        visible.stream()
                                .filter(any -> !isRule)
                                .flatMap(shared -> new Lineage(databases).twins(version, shared).stream()))
                .findFirst()
                .map(found -> Reference.to(found.id()))
                .orElseThrow(() -> TenonException.refused(
                        "points_downward",
                        "a context in " + database + " cannot choose " + choice.in(home) + ", which others cannot see",
                        "Check it in first, and name its copy."));
    }

    /** With no name, no context is in use afterwards. */
    public Context use(@Nullable String name, String why) {
        return workspace.change("use_context", why, change -> {
            Context context = name == null ? Context.NONE : Context.named(change.databases(), name);
            context.activate(change.catalog());
            change.describe(name == null ? "use_context" : "use_context " + context);
            return context;
        });
    }

    public Context remove(String name, String why) {
        Context context = Context.named(workspace.databases(), name);
        return workspace.write(context.database(), "define_context", why, (databases, transaction) -> {
            context.removeFrom(transaction.catalog());
            if (context.isActive(transaction.catalog())) {
                Context.NONE.activate(transaction.catalog());
            }
            transaction.describe("remove the context " + context);
            return context;
        });
    }
}
