package dev.tenon.core.base.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Reads files for tests, and sums up the result. Options are written as {@code "sheet=Parts"}. */
final class Imports {
    private Imports() {}

    static ProductStructure read(Path file, String... settings) {
        ImportOptions options = ImportOptions.NONE;
        for (String setting : settings) {
            String[] halves = setting.split("=", 2);
            options = options.with(
                    Option.valueOf(halves[0].toUpperCase(Locale.ROOT).replace('-', '_')), halves[1]);
        }
        return DesignFile.read(file, options);
    }

    static ProductStructure read(String name, byte[] content, String... settings) {
        try {
            Path folder = Files.createTempDirectory("import");
            Path file = Files.write(folder.resolve(name), content);
            try {
                return read(file, settings);
            } finally {
                Files.delete(file);
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ProductStructure csv(String text, String... settings) {
        return read("bom.csv", text.getBytes(StandardCharsets.UTF_8), settings);
    }

    static void assertRefused(ThrowingCallable reading, String code, String... words) {
        TenonException error = catchThrowableOfType(TenonException.class, reading);
        assertThat(error).as("an error " + code).isNotNull();
        assertThat(error.code()).as(error.getMessage()).isEqualTo(code);
        assertThat(error.getMessage() + " " + error.hint()).contains(words);
    }

    static Part part(ProductStructure design, String name) {
        return design.parts().stream()
                .filter(part -> part.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Such as {@code cart[2 axle[2 wheel], 1 !bell]}, where the mark means not fitted. */
    static String outline(ProductStructure design) {
        return outline(design, design.root());
    }

    private static String outline(ProductStructure design, Part part) {
        return part.components().isEmpty()
                ? part.name()
                : part.components().stream()
                        .map(use -> use.quantity()
                                + (use.fitted() ? " " : " !")
                                + outline(design, part(design, use.part())))
                        .collect(Collectors.joining(", ", part.name() + "[", "]"));
    }

    /** Leaf quantities multiplied down and added up, whatever their units. */
    static String total(ProductStructure design) {
        Map<String, BigFraction> totals = new HashMap<>();
        for (Part part : design.parts()) {
            totals.put(
                    part.name(),
                    part.components().stream()
                            .map(use -> use.quantity().amount().multiply(totals.get(use.part())))
                            .reduce(BigFraction::add)
                            .orElse(BigFraction.ONE));
        }
        return new Quantity(totals.get(design.root().name()), "").toString();
    }
}
