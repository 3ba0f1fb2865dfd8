package dev.tenon.core.model.binding;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides which version a reference means: by context and search order, or as a checkin recorded it. It remembers its
 * answers, so make a new one after changing a database.
 */
public final class Binder {
    /** How many references in a row may be followed. */
    public static final int MAX_DEPTH = 500;

    private final Databases databases;
    private final Context context;
    /** Null to bind as things are now. */
    private final @Nullable BuildRecord built;

    /** By the referrer's database, and then the reference. */
    private final Map<String, Map<String, Optional<Version>>> answers = new ConcurrentHashMap<>();

    private Binder(Databases databases, Context context, @Nullable BuildRecord built) {
        this.databases = databases;
        this.context = context;
        this.built = built;
    }

    /** Binds as the designer sees things: with the context in use. */
    public static Binder current(Databases databases) {
        return in(databases, Context.active(databases));
    }

    public static Binder in(Databases databases, Context context) {
        return new Binder(databases, context, null);
    }

    /** The one source of every as-built answer: binds as a version's checkin, or a private version's save, recorded. */
    public static Binder asBuilt(Databases databases, Version baseline) {
        return new Binder(databases, Context.NONE, new BuildRecord(databases, baseline));
    }

    public Databases databases() {
        return databases;
    }

    public Context context() {
        return context;
    }

    public boolean isAsBuilt() {
        return built != null;
    }

    /** For what no reference binds: objects that an expression names, inverses and marks. As built, the state of then. */
    public Binder surroundings() {
        return built == null ? this : built.surroundings();
    }

    /** Whether the two are sure to bind any one version's configuration alike. */
    public boolean bindsLike(Binder other) {
        return built != null && other.built != null && built.deviations().equals(other.built.deviations());
    }

    public Optional<Version> resolve(Version referrer, Reference reference) {
        return resolve(referrer, reference.toString());
    }

    /** {@code reference} is a key of the referrer's bindings. */
    public Optional<Version> resolve(Version referrer, String reference) {
        if (built != null) {
            return built.resolve(referrer, reference);
        }
        if (referrer.isLabelled()) {
            return BuildRecord.recorded(databases, referrer, referrer, reference)
                    .map(member -> member.under(referrer));
        }
        Map<String, Optional<Version>> known =
                answers.computeIfAbsent(referrer.database(), first -> new ConcurrentHashMap<>());
        Optional<Version> answer = known.get(reference);
        return answer != null
                ? answer
                : known.computeIfAbsent(
                        reference, first -> resolveFrom(referrer.database(), Reference.parse(reference)));
    }

    /** What a reference would mean in a version of the given database. */
    public Optional<Version> resolveFrom(String referrer, Reference reference) {
        Optional<Label> label = Label.find(databases, referrer, reference);
        if (label.isPresent()) {
            return label.get().resolve(databases);
        }
        if (reference.database().isEmpty() && !reference.isStatic()) {
            return resolveAmong(databases.searchOrder(referrer), reference, true);
        }
        return resolveAmong(
                List.of(reference.database().isEmpty() ? referrer : reference.database()), reference, false);
    }

    /** Looks in the first of some databases that has the object; the context may choose elsewhere if so allowed. */
    public Optional<Version> resolveAmong(List<String> order, Reference reference, boolean contextMayLeave) {
        Optional<Reference> choice = context.choiceFor(reference.name())
                .filter(chosen -> contextMayLeave || order.contains(chosen.database()));
        if (choice.isPresent() && reference.kind() == Reference.Kind.DEFAULT) {
            return select(choice.get());
        }
        for (String database : order) {
            if (databases.knows(database) && databases.catalog(database).has(reference.name())) {
                return choice.flatMap(this::select)
                        .filter(chosen -> chosen.database().equals(database)
                                && chosen.revision().letter().equals(reference.selector()))
                        .or(() -> select(reference.in(database)));
            }
        }
        return Optional.empty();
    }

    private Optional<Version> select(Reference reference) {
        return databases.knows(reference.database())
                ? Defaults.select(databases.catalog(reference.database()), reference)
                : Optional.empty();
    }

    /** A version named on the command line. */
    public Version find(Reference reference) {
        return resolveFrom(DatabaseInfo.PRIVATE, reference).orElseThrow(() -> notFound(reference));
    }

    /** The database that a name on the command line is about, even if that has not been fetched lately. */
    public String home(Reference reference) {
        if (reference.database().isEmpty()
                || Label.find(databases, DatabaseInfo.PRIVATE, reference).isPresent()) {
            return find(reference).database();
        }
        return databases.catalog(reference.database()).name();
    }

    /** The same name, said of its home: what an operation on that database looks up again. */
    public Reference atHome(Reference reference) {
        return Label.find(databases, DatabaseInfo.PRIVATE, reference)
                .map(label -> Reference.to(label.version()))
                .orElseGet(() -> reference.in(home(reference)));
    }

    /** As {@link #find}, but a full name may be that of a deleted version. */
    public Version findEvenIfDeleted(Reference reference) {
        return Optional.of(reference)
                .filter(full -> full.kind() == Reference.Kind.NUMBER)
                .flatMap(full -> databases.evenIfDeleted(
                        new VersionId(full.name(), full.database(), Integer.parseInt(full.selector()))))
                .orElseGet(() -> find(reference));
    }

    public Version require(Version referrer, Reference reference) {
        return resolve(referrer, reference).orElseThrow(() -> unresolved(referrer, reference));
    }

    public TenonException notFound(Reference reference) {
        return NotFound.explain(databases, context, reference, DatabaseInfo.PRIVATE);
    }

    /** Names the line of the referrer's document. */
    public TenonException unresolved(Version referrer, Reference reference) {
        TenonException cause = NotFound.explain(databases, context, reference, referrer.database());
        return TenonException.refused(
                "unresolved_reference",
                placeOf(referrer, reference.toString()) + ": '" + reference + "' does not resolve: "
                        + cause.getMessage(),
                cause.hint());
    }

    /** The file and line where a version writes a reference. */
    public String placeOf(Version referrer, String reference) {
        Document document = databases.document(referrer);
        String file = referrer.body().documentPath();
        String line = document.uses().stream()
                .filter(use -> use.reference().toString().equals(reference))
                .map(use -> ":" + use.written().line())
                .findFirst()
                .orElse("");
        return file + line + (document.shape().source().equals(file) ? "" : " (" + referrer + ")");
    }
}
