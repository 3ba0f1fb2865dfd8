package dev.tenon.cli.commands.scripting;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.marks.DescriptorField;
import dev.tenon.core.model.marks.DescriptorFields;
import dev.tenon.core.model.team.ChangeOrder;
import dev.tenon.core.workspace.KnownNames;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The names that a workspace knows. It is opened only when one is asked for. */
final class Vocabulary {
    private final Supplier<Workspace> workspace;

    Vocabulary(Supplier<Workspace> workspace) {
        this.workspace = workspace;
    }

    private Databases all() {
        return workspace.get().databases();
    }

    Offer databases() {
        return Offer.words(all().names());
    }

    Offer sharedDatabases() {
        return Offer.words(all().sharedNames());
    }

    Offer openOrders() {
        Databases databases = all();
        return Offer.of(ChangeOrder.all(databases).stream()
                .filter(order -> order.isOpen(databases))
                .map(order -> new Offer.Choice(String.valueOf(order.number()), order.release())));
    }

    Offer contexts() {
        return Offer.words(
                Context.all(all()).stream().map(Context::name).distinct().toList());
    }

    Offer versions(String word) {
        return versions(word, all().names());
    }

    Offer sharedVersions(String word) {
        return versions(word, all().sharedNames());
    }

    /** Objects; after an object's name and an {@code @}, its databases; and once only one fits, the versions in it. */
    private Offer versions(String word, List<String> among) {
        Databases databases = all();
        int at = word.lastIndexOf('@');
        String name = word.substring(0, Math.max(at, 0));
        String rest = Names.fold(word.substring(at + 1));
        Offer offer = objects(databases, word, among);
        if (name.isEmpty()) {
            return offer;
        }
        List<String> homes = among.stream()
                .filter(database -> (database + ":").startsWith(rest) || rest.startsWith(database + ":"))
                .filter(database -> databases.catalog(database).has(name))
                .toList();
        offer = offer.and(Offer.words(homes).map(database -> name + "@" + database));
        if (homes.size() == 1) {
            String database = homes.get(0);
            Offer selectors = rest.matches(".*:\\D.*") ? named(name, database) : numbers(name, database);
            return offer.and(selectors.map(selector -> name + "@" + database + ":" + selector));
        }
        return homes.isEmpty()
                        && among.contains(DatabaseInfo.PRIVATE)
                        && databases.own().has(name)
                ? offer.and(numbers(name, DatabaseInfo.PRIVATE)
                        .and(named(name, DatabaseInfo.PRIVATE))
                        .map(selector -> name + "@" + selector))
                : offer;
    }

    private Offer objects(Databases databases, String word, List<String> among) {
        String start = Names.fold(word);
        Map<String, String> names = new TreeMap<>();
        for (String database : among) {
            for (String name : KnownNames.in(workspace.get(), databases.catalog(database))) {
                String folded = Names.fold(name);
                if (folded.startsWith(start)) {
                    names.putIfAbsent(folded, Reference.to(name).toString());
                }
            }
        }
        return Offer.words(names.values());
    }

    private Offer numbers(String name, String database) {
        return Offer.of(all().catalog(database).versions(name).stream()
                .map(version -> new Offer.Choice(
                        String.valueOf(version.number()), version.revision() + ", " + version.state())));
    }

    /** Revisions and rules. */
    private Offer named(String name, String database) {
        Stream<String> revisions = all().catalog(database).versions(name).stream()
                .map(Version::revision)
                .flatMap(revision -> Stream.of(revision.letter(), revision.toString()));
        return Offer.words(
                Stream.concat(revisions, Reference.RULES.stream()).distinct().toList());
    }

    /** What a default can be. An empty {@code database} stands for the one that the name finds. */
    Offer choices(String name, String database) {
        Reference reference = Reference.parse(name);
        String home = database.isEmpty() ? Binder.current(all()).find(reference).database() : database;
        return numbers(reference.name(), home).and(Offer.words(Reference.RULES));
    }

    /** The keys in some sections of a version's own document. */
    Offer keys(String version, List<String> sections) {
        Databases databases = all();
        Document document = databases.document(Binder.current(databases).find(Reference.parse(version)));
        return Offer.words(sections.stream()
                .flatMap(section -> document.section(section).entries().keySet().stream())
                .distinct()
                .toList());
    }

    /** The names of the fields that a version has. */
    Offer fields(String version) {
        Databases databases = all();
        return Offer.words(
                new DescriptorFields(databases, Binder.current(databases).find(Reference.parse(version)))
                        .all().stream().map(DescriptorField::name).toList());
    }

    /** The documents that are not objects yet. */
    Offer newDocuments() {
        OpenVersions open = new OpenVersions(all());
        String[] files =
                workspace.get().root().resolve(Document.FOLDER).toFile().list();
        return Offer.words(Stream.of(files == null ? new String[0] : files)
                .map(file -> Document.FOLDER + "/" + file)
                .filter(path -> Document.isDocumentPath(path) && path.chars().noneMatch(Character::isISOControl))
                .filter(path -> !open.isTracked(path))
                .map(ObjectName::ofDocumentAt)
                .sorted()
                .toList());
    }
}
