package dev.tenon.core.operations.views;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.views.Views;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;

/** Keeps track of which views are in step, and refuses to release a stale one. */
public final class ViewRule implements Rule {
    @Override
    public void saved(Change change, Binder binder, List<Saved> versions) {
        Databases databases = change.databases();
        for (Saved saved : versions) {
            Version version = saved.after();
            Version before = saved.before();
            Document document = databases.document(version);
            if (Views.areIn(document) || before != null) {
                Views views = Views.of(document);
                InStepNote inStep = InStepNote.of(databases, version);
                inStep.retain(views.pairs());
                AgreementCheck.recognise(views, inStep, version.files(), change.content());
                inStep.store(change.catalog(), version);
                if (views.all().size() > 1 && views.pairs().isEmpty()) {
                    change.workspace()
                            .reporter()
                            .note("no view of " + version + " has a 'from', so none is kept in step with another");
                }
            }
        }
    }

    @Override
    public void branched(Change change, Version source, Version child) {
        if (Views.areIn(change.databases().document(child))) {
            InStepNote.of(change.databases(), source).store(change.catalog(), child);
        }
    }

    /** A copy that is there already holds the same files, so it learns that they agree, but never forgets it. */
    @Override
    public void checkingIn(Delivery delivery) {
        Databases databases = delivery.databases();
        for (Delivery.Copy copy : delivery.copies()) {
            if (Views.areIn(databases.document(copy.source()))
                    && (copy.isNew()
                            || (StaleView.of(databases, copy.source()).isEmpty()
                                    && !StaleView.of(databases, copy.copy()).isEmpty()))) {
                InStepNote.of(databases, copy.source())
                        .store(delivery.transaction().catalog(), copy.copy());
            }
        }
    }

    @Override
    public List<Objection> objections(Delivery delivery) {
        List<Objection> objections = new ArrayList<>();
        for (Delivery.Copy copy : delivery.copies().stream()
                .filter(any -> any.isNew() || !any.copy().id().isPublic())
                .toList()) {
            Version version = copy.source();
            for (StaleView stale : StaleView.of(delivery.databases(), version)) {
                String first = version.isTransient()
                        ? ""
                        : "Run 'tenon " + (version.id().isPrivate() ? "derive " : "checkout ") + Phrases.typed(version)
                                + "' first. ";
                String remedy = stale.conflict()
                        ? TranslationPlan.howToSettle(version)
                        : "Regenerate the stale views with 'tenon translate "
                                + Phrases.typed(Reference.to(version.name())) + "'.";
                objections.add(new Objection("stale_view", stale.toString(), first + remedy));
            }
        }
        return objections;
    }
}
