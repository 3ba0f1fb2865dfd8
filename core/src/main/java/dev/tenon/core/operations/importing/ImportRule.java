package dev.tenon.core.operations.importing;

import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.catalog.Version;

/** What a file said stays with the versions that come of an imported one, so that anyone can import it again. */
public final class ImportRule implements Rule {
    @Override
    public void branched(Change change, Version source, Version child) {
        LastImport.carryOver(change.databases(), source, change.catalog(), child);
    }

    @Override
    public void checkingIn(Delivery delivery) {
        delivery.newCopies()
                .forEach(copy -> LastImport.carryOver(
                        delivery.databases(),
                        copy.source(),
                        delivery.transaction().catalog(),
                        copy.copy()));
    }
}
