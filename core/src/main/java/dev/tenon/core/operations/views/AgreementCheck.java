package dev.tenon.core.operations.views;

import dev.tenon.core.base.formats.drawing.Limits;
import dev.tenon.core.base.views.Pair;
import dev.tenon.core.base.views.View;
import dev.tenon.core.base.views.Views;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import java.util.Collection;

/**
 * Recognises views that agree although {@code translate} did not make them, as after {@code convert} or a merge. Only
 * built-in maps are tried, since nothing but {@code translate} may run a designer's own.
 */
final class AgreementCheck {
    private AgreementCheck() {}

    static void recognise(Views views, InStepNote inStep, Collection<FileEntry> files, Content content) {
        for (Pair pair : views.pairs()) {
            InStepNote.State now = InStepNote.State.of(pair, files);
            boolean explained = inStep.last(pair)
                    .filter(last ->
                            last.source().equals(now.source()) || last.view().equals(now.view()))
                    .isPresent();
            if (pair.link().map().isEmpty()
                    && now.isComplete()
                    && !explained
                    && (makes(pair, pair.view(), files, content)
                            || (pair.link().recipe().isEmpty() && makes(pair, pair.source(), files, content)))) {
                inStep.record(pair, files);
            }
        }
    }

    private static boolean makes(Pair pair, View target, Collection<FileEntry> files, Content content) {
        FileEntry input = pair.other(target).filesAmong(files).get(0);
        if (input.size() > Limits.FILE_BYTES || !content.has(input)) {
            return false;
        }
        try {
            return Hashes.sha256(pair.convert(content.bytes(input), target).bytes())
                    .equals(target.hashAmong(files));
        } catch (TenonException untranslatable) {
            // The view stays stale, and translate will say why.
            return false;
        }
    }
}
