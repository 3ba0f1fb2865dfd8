package dev.tenon.core.base.formats.contents;

import dev.tenon.core.base.formats.cad.inventor.InventorReader;
import dev.tenon.core.base.formats.cad.solidworks.SolidWorksReader;
import dev.tenon.core.base.formats.comparison.ContentDiff;
import dev.tenon.core.base.formats.comparison.Inventory;
import dev.tenon.core.base.formats.mesh.StlReader;
import dev.tenon.core.base.formats.step.StepContents;
import dev.tenon.format.TenonException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that are compared by what they hold. A format's classes are loaded only when one of its files is read. */
public enum ComparedFormat {
    SHEET("kicad-schematic", "kicad_sch"),
    LEGACY_SHEET("kicad-legacy-schematic", "sch"),
    ALTIUM_SHEET("altium-schematic", "schdoc"),
    SOLIDWORKS("solidworks", "sldasm", "sldprt"),
    INVENTOR("inventor", "iam", "ipt"),
    BOARD("kicad-board", "kicad_pcb"),
    PROJECT("kicad-project", "kicad_pro"),
    FREECAD("freecad", "fcstd"),
    STEP("step", "step", "stp", "p21"),
    STL("stl", "stl");

    private final String label;
    private final String extensions;

    ComparedFormat(String label, String... extensions) {
        this.label = label;
        this.extensions = " " + String.join(" ", extensions) + " ";
    }

    public static Optional<ComparedFormat> of(String path) {
        return Stream.of(values()).filter(format -> format.reads(path)).findFirst();
    }

    public boolean reads(String path) {
        int dot = path.lastIndexOf('.');
        return dot >= 0
                && path.indexOf(' ', dot) < 0
                && extensions.contains(" " + path.substring(dot + 1).toLowerCase(Locale.ROOT) + " ");
    }

    /** Either side is null if the file is missing there. A file that is not understood is no failure: the result says why. */
    public ContentDiff compare(@Nullable ComparedFile before, @Nullable ComparedFile after) {
        String side = "in the earlier file, ";
        try {
            Inventory was = before == null ? null : read(before);
            side = "";
            return ContentDiff.between(label, was, after == null ? null : read(after));
        } catch (TenonException failure) {
            if (failure.kind() != TenonException.Kind.BAD_INPUT) {
                throw failure;
            }
            return ContentDiff.failed(label, side + failure.getMessage());
        } catch (UncheckedIOException failure) {
            return ContentDiff.failed(label, side + failure.getMessage());
        } catch (OutOfMemoryError tooMuch) {
            return ContentDiff.failed(label, side + "it needs more memory than Tenon has");
        }
    }

    private Inventory read(ComparedFile file) {
        String name = file.entry().path();
        return switch (this) {
            case SHEET -> SheetContents.read(file.bytes());
            case LEGACY_SHEET -> StructureContents.legacySheet(name, file.bytes());
            case ALTIUM_SHEET -> StructureContents.altiumSheet(name, file.bytes());
            case SOLIDWORKS -> StructureContents.model(name, file.bytes(), SolidWorksReader::new);
            case INVENTOR -> StructureContents.model(name, file.bytes(), InventorReader::new);
            case BOARD -> BoardContents.read(file.bytes());
            case PROJECT -> ProjectSettings.read(file.bytes());
            case FREECAD -> FreeCadContents.read(file.bytes());
            case STEP -> StepContents.read(file.bytes());
            case STL -> StlReader.read(file.bytes()).inventory();
        };
    }
}
