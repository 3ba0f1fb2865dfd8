package dev.tenon.core.workspace.checkin;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.format.Caller;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import java.util.List;

/**
 * One attempt at a checkin, with its copies placed in the transaction but not yet pushed.
 *
 * @param configuration what is checked in, as it resolved for the designer before any copy was made
 * @param databases with the target as the transaction has it
 * @param copies each version that had to go up, components first
 * @param warnings shown if this attempt is the one that counts; a rule may add to them
 */
public record Delivery(
        CheckinRequest request,
        Caller caller,
        Configuration configuration,
        Databases databases,
        Transaction transaction,
        List<Copy> copies,
        List<String> warnings) {

    /** A version and what stands for it in the target; {@code isNew} unless that was there already. */
    public record Copy(Version source, Version copy, boolean isNew) {}

    /** Binds as the designer saw things before the checkin. */
    public Binder binder() {
        return configuration.binder();
    }

    /** Binds as anyone will who has only the target, and public, once this checkin has landed. Make one for each use. */
    public Binder afterwards() {
        return Binder.in(
                databases.only(databases.searchOrder(request.target()).stream()
                        .map(databases::catalog)
                        .toList()),
                Context.NONE);
    }

    /** The copies that nothing else in the checkin uses. */
    public List<Copy> roots() {
        return copies.stream()
                .filter(copy -> configuration.path(copy.source()).size() == 1)
                .toList();
    }

    public List<Copy> newCopies() {
        return copies.stream().filter(Copy::isNew).toList();
    }
}
