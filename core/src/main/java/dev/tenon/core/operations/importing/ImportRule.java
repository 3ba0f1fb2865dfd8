package dev.tenon.core.operations.importing;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.List;

/**
 * What a file said stays with the versions that come of an imported one, so that anyone can import it again. A
 * structure that is out of step with its CAD files is not released.
 */
public final class ImportRule implements Rule {
    @Override
    public void branched(Change change, Version source, Version child) {
        carryOver(change.databases(), source, change.catalog(), child);
    }

    @Override
    public void checkingIn(Delivery delivery) {
        delivery.newCopies()
                .forEach(copy -> carryOver(
                        delivery.databases(),
                        copy.source(),
                        delivery.transaction().catalog(),
                        copy.copy()));
    }

    @Override
    public void merged(Databases databases, Version ours, Version theirs, Version result) {
        if (!source(databases, theirs).isEmpty()) {
            SourceMerge.record(databases, ours, theirs, result);
        } else {
            carrySource(databases, ours, databases.catalog(result.database()), result);
        }
    }

    @Override
    public List<Objection> objections(Delivery delivery) {
        Databases databases = delivery.databases();
        List<Version> followed = delivery.configuration().bottomUp().stream()
                .filter(version -> !source(databases, version).isEmpty())
                .toList();
        List<Objection> objections = new ArrayList<>();
        for (Version version : followed) {
            CadSource.unread(databases, version)
                    .forEach(path -> objections.add(new Objection(
                            "out_of_step",
                            "the structure of " + version + " was not read from its present " + path,
                            "Run 'tenon commit', which reads it or says why it cannot.")));
            CadSource.of(databases, version)
                    .filter(source ->
                            source.lacksItsParts() && !delivery.request().allowUnknown())
                    .ifPresent(source -> objections.add(new Objection(
                            "out_of_step",
                            source.awaited() + " is missing, so its parts are not in the bill of materials",
                            "Put the file back and commit. To release it as one bought part, add --allow-unknown.")));
        }
        if (objections.isEmpty() && !followed.isEmpty()) {
            delivery.warnings().addAll(CadSource.doubts(databases, followed));
        }
        return objections;
    }

    private static void carryOver(Databases databases, Version source, Catalog target, Version copy) {
        LastImport.carryOver(databases, source, target, copy);
        carrySource(databases, source, target, copy);
    }

    private static void carrySource(Databases databases, Version source, Catalog target, Version copy) {
        Fields note = source(databases, source);
        if (!note.isEmpty() && target.note(copy.id(), CadSource.NOTE).isEmpty()) {
            target.putNote(copy.id(), CadSource.NOTE, note);
        }
    }

    private static Fields source(Databases databases, Version version) {
        return databases.catalog(version.database()).note(version.id(), CadSource.NOTE);
    }
}
