package dev.tenon.core.base.formats.cad.reading;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.product.Assembler;
import dev.tenon.core.base.formats.product.PartDraft;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The files that other files need in order to open, such as a sheet of dimensions. Each becomes a line that is not
 * fitted, so that it comes along with the assembly and stays out of the BOM.
 */
public final class FileNeeds {
    /** On a line that is there only for its part's files: why. */
    public static final String KEPT_AS = "kept_as";

    public static final Map<String, String> LINE = Map.of(KEPT_AS, "linked file");

    private final Map<String, Set<String>> needs = new HashMap<>();
    private final Map<String, PartDraft> definers = new HashMap<>();

    public void add(String path, String needed) {
        needs.computeIfAbsent(path, first -> new TreeSet<>()).add(needed);
    }

    void addTo(PartDraft root) {
        if (needs.isEmpty()) {
            return;
        }
        List<PartDraft> drafts = Assembler.bottomUp(List.of(root));
        drafts.forEach(draft -> files(draft).forEach(path -> definers.putIfAbsent(path, draft)));
        for (PartDraft draft : drafts) {
            // A part with a line would be an assembly, so what it needs goes to those that use it.
            if (draft.equals(root) || !draft.uses().isEmpty()) {
                supply(draft);
            }
        }
    }

    private void supply(PartDraft assembly) {
        Set<String> present = new HashSet<>();
        Assembler.bottomUp(List.of(assembly)).forEach(below -> files(below).forEach(present::add));
        Deque<String> pending = new ArrayDeque<>(new TreeSet<>(present));
        while (!pending.isEmpty()) {
            for (String needed : needs.getOrDefault(pending.remove(), Set.of())) {
                if (!present.add(needed)) {
                    continue;
                }
                PartDraft definer = definers.computeIfAbsent(needed, path -> Drafts.ofFile(path, ""));
                // A part that was drawn in its assembly's context refers back to that.
                if (!Assembler.bottomUp(List.of(definer)).contains(assembly)) {
                    assembly.uses().add(new PartDraft.Use(definer, Quantity.ONE, LINE, false));
                    pending.add(needed);
                }
            }
        }
    }

    private static Stream<String> files(PartDraft draft) {
        return draft.files().stream().map(CadFolder::path);
    }
}
