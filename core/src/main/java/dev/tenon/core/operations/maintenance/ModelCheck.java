package dev.tenon.core.operations.maintenance;

import dev.tenon.core.model.team.Members;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.catalog.VersionTable;
import dev.tenon.format.database.Inspection.Report;
import dev.tenon.format.database.Problem;
import dev.tenon.format.database.Remote;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads files of a catalog and checks them against the model. A record that cannot be read stops nothing else. */
public final class ModelCheck {
    private static final Pattern VERSION_FILE = Pattern.compile("(objects/.*/\\d+)(\\.document|\\.deleted)?\\.yaml");

    private final Catalog catalog;
    private final Predicate<VersionId> mayExist;
    private final Map<VersionId, Version> versions = new ConcurrentHashMap<>();
    private final Queue<Problem> problems = new ConcurrentLinkedQueue<>();

    private ModelCheck(Catalog catalog, Predicate<VersionId> mayExist) {
        this.catalog = catalog;
        this.mayExist = mayExist;
    }

    /** {@code mayExist} is asked about versions of other databases, and says no only where it can tell. */
    public static Report of(Catalog catalog, List<String> paths, Predicate<VersionId> mayExist) {
        return new ModelCheck(catalog, mayExist).run(paths);
    }

    /** Takes references to other databases on trust. */
    public static Report alone(Catalog catalog, List<String> paths) {
        return of(catalog, paths, elsewhere -> true);
    }

    private Report run(List<String> paths) {
        Parallel.each(paths, path -> attempt(path, () -> read(path)));
        List<Version> found = new ArrayList<>(versions.values());
        found.sort(Comparator.comparing(Version::id));
        VersionRules rules = new VersionRules(catalog, mayExist);
        Parallel.each(
                found,
                version -> attempt(
                        version.toString(),
                        () -> rules.broken(version)
                                .forEach(rule ->
                                        problems.add(new Problem(Problem.BROKEN_RULE, version.id(), null, rule)))));
        attempt(catalog.name(), () -> new Cycles(catalog).from(found).ifPresent(this::broken));
        attempt(catalog.name(), catalog.info().isPrivate() ? this::checkWorkspace : this::checkMembers);
        return new Report(
                catalog.name(),
                found,
                problems.stream()
                        .distinct()
                        .sorted(Comparator.comparing(Problem::toString))
                        .toList());
    }

    private void attempt(String place, Runnable check) {
        try {
            check.run();
        } catch (TenonException | UncheckedIOException e) {
            String reason = String.valueOf(e.getMessage());
            problems.add(
                    Problem.general(Problem.CORRUPT_RECORD, reason.startsWith(place) ? reason : place + ": " + reason));
        }
    }

    private void broken(String rule) {
        problems.add(Problem.general(Problem.BROKEN_RULE, rule));
    }

    private void read(String path) {
        Matcher file = VERSION_FILE.matcher(path);
        if (file.matches()) {
            readVersion(path, file.group(1));
        } else if (Layout.tableFor(path).equals(Optional.of(path))) {
            catalog.tableAt(path).ifPresent(table -> checkTable(path, table));
        } else if (path.endsWith(".yaml")) {
            catalog.fields(path);
        }
    }

    private void readVersion(String path, String stem) {
        Optional<Version> live = catalog.versionAt(stem + ".yaml");
        Optional<Version> deleted = catalog.versionAt(stem + "." + Layout.DELETED + ".yaml");
        Version version = live.or(() -> deleted).orElse(null);
        if (version == null) {
            broken(path + " belongs to no version");
        } else if (live.isPresent() && deleted.isPresent()) {
            broken(version + " is stored both as existing and as deleted");
        } else if (!Layout.numbered(Layout.objectFolder(version.name()), version.number(), "")
                .equals(stem + ".yaml")) {
            broken(version + " is stored in the wrong place, " + stem + ".yaml");
        } else {
            versions.put(version.id(), version);
        }
    }

    private void checkTable(String path, VersionTable table) {
        if (!path.equals(Layout.objectFolder(table.name()) + "/" + Layout.TABLE)) {
            broken("the version table of " + table.name() + " is stored in the wrong place, " + path);
        }
        int chosen = Layout.numberIn(table.defaultVersion(), "");
        if (chosen > 0 && catalog.version(table.name(), chosen).isEmpty()) {
            broken("the default of " + table.name() + " is version " + chosen + ", which does not exist");
        }
    }

    private void checkMembers() {
        if (Members.of(catalog).administrators().isEmpty()) {
            broken(catalog.name() + " has no administrator");
        }
    }

    private void checkWorkspace() {
        List<String> known = Remote.listIn(catalog).stream().map(Remote::name).toList();
        catalog.index(OpenVersions.INDEX).all().forEach((name, places) -> {
            if (places.size() > 1) {
                broken("several versions of " + name + " are open");
            }
            for (String place : places) {
                VersionId id = VersionId.parse(name, place);
                boolean exists = id.isPrivate()
                        ? catalog.version(name, id.number()).isPresent()
                        : known.contains(id.database()) && mayExist.test(id);
                if (!exists) {
                    broken("the open version " + id + " does not exist");
                }
            }
        });
    }
}
