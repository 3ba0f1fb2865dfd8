package dev.tenon.core.base.formats.step;

import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Assembler;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the product structure of a STEP file, and of the STEP files beside it that it refers to. */
public final class StepReader {
    private static final Pattern STEP_NAME = Pattern.compile("(?i).*\\.(?:stp|step|p21)");

    private final ImportOptions options;
    private final Account account = new Account();
    private final Map<Path, PartDraft> externals = new HashMap<>();
    private final List<Path> reading = new ArrayList<>();
    private final Set<String> absent = new LinkedHashSet<>();

    private StepReader(ImportOptions options) {
        this.options = options;
    }

    public static ProductStructure read(Path file, ImportOptions options) throws IOException {
        for (Option option : Option.values()) {
            if (options.has(option) && option != Option.NAME && option != Option.ENCODING) {
                throw TenonException.badInput(
                        "bad_option", option.flag() + " does not apply to a STEP file", "Leave the option out.");
            }
        }
        StepReader reader = new StepReader(options);
        try {
            PartDraft root = reader.root(file);
            if (!reader.absent.isEmpty()) {
                reader.account.note("these external files were not read, so their products have no components: "
                        + Labels.quoteAll(reader.absent));
            }
            return Assembler.assemble(root, Products.ATTRIBUTES, options, reader.account);
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private PartDraft root(Path file) throws IOException {
        List<PartDraft> roots;
        try (FileChannel channel = FileChannel.open(file)) {
            StepFile entities = new StepFile(channel, Products.TYPES);
            if (reading.isEmpty()) {
                account.fact("format", "STEP" + protocol(entities.header("FILE_SCHEMA")));
            }
            roots = new Products(entities, options, account).roots();
        }
        if (roots.isEmpty()) {
            throw TenonException.badInput(
                    "no_products",
                    "the file defines no product",
                    "Export it as an assembly, or keep it as a plain file with 'tenon create'.");
        }
        PartDraft root = roots.get(0);
        if (roots.size() > 1) {
            account.note("the file has several roots, which become components of one: "
                    + Labels.quoteAll(roots.stream().map(PartDraft::label).toList()));
            root = Assembler.rootFor(
                    file, roots.stream().map(PartDraft.Use::once).toList());
        }
        root.files().add(file);
        Assembler.checkDepth(reading.size());
        reading.add(file);
        followExternals(root, file);
        reading.remove(file);
        return root;
    }

    private void followExternals(PartDraft root, Path file) throws IOException {
        Map<PartDraft, PartDraft> defined = new HashMap<>();
        for (PartDraft draft : Assembler.bottomUp(List.of(root))) {
            draft.uses()
                    .replaceAll(use -> new PartDraft.Use(
                            defined.getOrDefault(use.part(), use.part()),
                            use.quantity(),
                            use.attributes(),
                            use.fitted()));
            String name = draft.attributes().get(Products.EXTERNAL_FILE);
            if (name == null || !draft.uses().isEmpty() || draft.equals(root)) {
                continue;
            }
            Optional<Path> external = beside(file, name);
            if (external.isPresent()) {
                defined.put(draft, external(draft, external.get()));
            } else {
                absent.add(name);
            }
        }
    }

    /** The first product that refers to a file stands for it, so a part that many files use is one part. */
    private PartDraft external(PartDraft referrer, Path file) throws IOException {
        PartDraft known = externals.get(file);
        if (known != null) {
            return known;
        }
        if (reading.contains(file)) {
            throw Assembler.cycle(reading.subList(reading.indexOf(file), reading.size()).stream()
                    .map(path -> String.valueOf(path.getFileName()))
                    .toList());
        }
        try {
            referrer.uses().addAll(root(file).uses());
        } catch (TenonException e) {
            throw e.at(Labels.oneLine(String.valueOf(file.getFileName())));
        }
        referrer.files().add(file);
        externals.put(file, referrer);
        return referrer;
    }

    /** Only the last segment counts: a file's content must not lead an import to other folders. */
    private static Optional<Path> beside(Path file, String reference) {
        String name = reference.substring(Math.max(reference.lastIndexOf('/'), reference.lastIndexOf('\\')) + 1);
        try {
            return Optional.of(file.resolveSibling(name))
                    .filter(path -> STEP_NAME.matcher(name).matches())
                    .filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static String protocol(String schema) {
        if (schema.contains("AP242")) {
            return " AP242";
        } else if (schema.contains("AUTOMOTIVE_DESIGN")) {
            return " AP214";
        }
        return schema.contains("CONFIG_CONTROL_DESIGN") || schema.contains("AP203") ? " AP203" : "";
    }
}
