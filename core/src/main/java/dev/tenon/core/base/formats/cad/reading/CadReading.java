package dev.tenon.core.base.formats.cad.reading;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Assembler;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import dev.tenon.format.TenonException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;

/** One reading of a design from its top file: what was read, and what could not be found. */
public final class CadReading {
    /** Instances, or uses of sheets, that are walked. A few small files can describe any number. */
    private static final int MAX_STEPS = 2_000_000;

    private final CadFolder folder;
    private final Account account = new Account();
    private final Set<String> read = new TreeSet<>();
    private final Map<String, String> unfound = new TreeMap<>();
    private final Map<List<String>, Optional<String>> found = new HashMap<>();
    private final Deque<String> inside = new ArrayDeque<>();
    private final FileNeeds needs = new FileNeeds();
    private int steps;

    public CadReading(CadFolder folder) {
        this.folder = folder;
    }

    public Account account() {
        return account;
    }

    public FileNeeds needs() {
        return needs;
    }

    public CadFolder folder() {
        return folder;
    }

    /** A file is parsed once, and the structure is out of step as soon as it changes. */
    public <T> T parse(String path, Class<T> type, Function<byte[], T> parser) {
        read.add(path);
        try {
            return folder.parsed(path, type, parser);
        } catch (TenonException e) {
            throw e.at(path);
        }
    }

    /** The file that a link in the file {@code from} means. One that is missing or ambiguous is reported. */
    public Optional<String> find(String from, String link) {
        return found.computeIfAbsent(List.of(from, link), first -> {
            List<String> matches = folder.matches(from, link);
            String name = Labels.oneLine(CadFolder.name(link));
            if (matches.size() != 1) {
                unfound.putIfAbsent(
                        name,
                        from + " uses " + name
                                + (matches.isEmpty()
                                        ? ", which is missing"
                                        : ", which could be " + String.join(" or ", matches) + "; none was taken"));
            }
            return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
        });
    }

    /** Goes a level down, and refuses circles. */
    public <T> T within(String assembly, Supplier<T> work) {
        if (inside.contains(assembly)) {
            throw Assembler.cycle(
                    inside.stream().dropWhile(outer -> !outer.equals(assembly)).toList());
        }
        Assembler.checkDepth(inside.size());
        count();
        inside.addLast(assembly);
        T result = work.get();
        inside.removeLast();
        return result;
    }

    public void count() {
        if (++steps > MAX_STEPS) {
            throw CadLimits.exceeded("the design has more than " + MAX_STEPS + " instances");
        }
    }

    public CadDesign finish(PartDraft root, ImportOptions options) {
        needs.addTo(root);
        Set<String> attributes = new HashSet<>();
        for (PartDraft draft : Assembler.bottomUp(List.of(root))) {
            attributes.addAll(draft.attributes().keySet());
            draft.uses().forEach(use -> attributes.addAll(use.attributes().keySet()));
        }
        unfound.values().forEach(account::note);
        return new CadDesign(Assembler.assemble(root, attributes, options, account), read, unfound);
    }
}
