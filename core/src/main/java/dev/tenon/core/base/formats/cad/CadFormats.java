package dev.tenon.core.base.formats.cad;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.formats.cad.altium.AltiumReader;
import dev.tenon.core.base.formats.cad.freecad.FreeCadReader;
import dev.tenon.core.base.formats.cad.inventor.InventorReader;
import dev.tenon.core.base.formats.cad.kicad.KiCadReader;
import dev.tenon.core.base.formats.cad.openscad.OpenScadReader;
import dev.tenon.core.base.formats.cad.reading.CadDesign;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.CadReader;
import dev.tenon.core.base.formats.cad.reading.CadReading;
import dev.tenon.core.base.formats.cad.solidworks.SolidWorksReader;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.format.TenonException;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The CAD formats whose structure can be read, by their files' extensions. A reader is loaded when its format is met. */
public final class CadFormats {
    /** Files that are of use only within a design: parts, and Altium's sheets. */
    private static final Set<String> BELOW = Set.of("sldprt", "ipt", "schdoc");

    private CadFormats() {}

    private static @Nullable Function<CadReading, CadReader> reader(String path) {
        return switch (CadFolder.extension(path)) {
            case "kicad_sch", "sch" -> KiCadReader::new;
            case "fcstd" -> FreeCadReader::new;
            case "sldasm", "sldprt" -> SolidWorksReader::new;
            case "iam", "ipt" -> InventorReader::new;
            case "prjpcb", "schdoc" -> AltiumReader::new;
            case "scad" -> OpenScadReader::new;
            default -> null;
        };
    }

    public static boolean reads(String path) {
        return reader(path) != null;
    }

    /** Whether the file could be the top of a design. Earlier saves that a program keeps are not. */
    public static boolean mayBeTop(String path) {
        return reads(path)
                && !BELOW.contains(CadFolder.extension(path))
                && !("/" + path).contains("/OldVersions/")
                && !CadFolder.name(path).startsWith("._");
    }

    /** A sheet's designators depend on the sheets above it. */
    public static boolean standsAlone(String path) {
        return reads(path) && !Set.of("kicad_sch", "sch", "schdoc").contains(CadFolder.extension(path));
    }

    public static CadDesign read(String path, CadFolder folder, ImportOptions options) {
        for (ImportOptions.Option option : options.given().keySet()) {
            if (option != ImportOptions.Option.NAME) {
                throw TenonException.badInput(
                        "bad_option", option.flag() + " does not apply to a CAD file", "Leave the option out.");
            }
        }
        CadReading reading = new CadReading(folder);
        return reading.finish(requireNonNull(reader(path)).apply(reading).read(path), options);
    }
}
