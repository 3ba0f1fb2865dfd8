package dev.tenon.core.base.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Ledger;
import dev.tenon.format.TenonException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Small files, spelled out independently of the writers. */
final class Samples {
    private Samples() {}

    /** Groups are written as {@code code=value}, with blanks between them. */
    static String groups(String groups) {
        return Stream.of(groups.strip().split("\\s+"))
                .map(group -> group.replaceFirst("=", "\n") + "\n")
                .collect(Collectors.joining());
    }

    static byte[] dxf(String header, String tables, String blocks, String entities) {
        return groups("0=SECTION 2=HEADER " + header + " 0=ENDSEC 0=SECTION 2=TABLES " + tables
                        + " 0=ENDSEC 0=SECTION 2=BLOCKS " + blocks + " 0=ENDSEC 0=SECTION 2=ENTITIES " + entities
                        + " 0=ENDSEC 0=EOF")
                .getBytes(ISO_8859_1);
    }

    static byte[] dxf(String entities) {
        return dxf("9=$INSUNITS 70=4", "", "", entities);
    }

    /** Each entity is its parameters, then any directory fields as in {@code 110,0,0,0,1,0,0; matrix=3 form=1}. */
    static byte[] iges(String... entities) {
        return igesWith(",,,,,,32,38,6,308,15,,1.,2,2HMM,1,1.,,0.0001;", entities);
    }

    static byte[] igesWith(String global, String... entities) {
        StringBuilder directory = new StringBuilder();
        StringBuilder data = new StringBuilder();
        int line = 1;
        for (int i = 0; i < entities.length; i++) {
            String parameters = entities[i].substring(0, entities[i].lastIndexOf(';') + 1);
            String type = parameters.substring(0, 3);
            Map<String, String> fields = new HashMap<>();
            Pattern.compile("(\\w+)=(\\S+)")
                    .matcher(entities[i].substring(parameters.length()))
                    .results()
                    .forEach(match -> fields.put(match.group(1), match.group(2)));
            UnaryOperator<String> field = name -> fields.getOrDefault(name, "0");
            directory.append(String.format(
                    Locale.ROOT,
                    "%8s%8d%8s%8s%8s%8s%8s%8s%8sD%7d\n%8s%8s%8s%8d%8s%32sD%7d\n",
                    type,
                    line,
                    "",
                    field.apply("font"),
                    field.apply("level"),
                    "",
                    field.apply("matrix"),
                    "",
                    field.apply("status"),
                    2 * i + 1,
                    type,
                    "",
                    field.apply("colour"),
                    (parameters.length() + 63) / 64,
                    field.apply("form"),
                    "",
                    2 * i + 2));
            for (int at = 0; at < parameters.length(); at += 64) {
                data.append(
                        String.format(Locale.ROOT, "%-64.64s%8dP%7d\n", parameters.substring(at), 2 * i + 1, line++));
            }
        }
        return String.format(
                        Locale.ROOT, "%72sS      1\n%-72sG      1\n%s%s%72sT      1\n", "", global, directory, data, "")
                .getBytes(ISO_8859_1);
    }

    static Drawing through(Drawing drawing, DrawingFormat format) {
        return format.read(
                Conversion.of(drawing, format, ConversionOptions.DEFAULT).bytes());
    }

    static List<Curve> curves(Drawing drawing) {
        return drawing.figures().stream().map(Figure::curve).toList();
    }

    static List<String> losses(Drawing drawing) {
        return new Ledger(drawing, 1).report().losses();
    }

    static void assertAt(Vec actual, double x, double y, double z) {
        assertThat(actual.distanceTo(new Vec(x, y, z))).as("%s", actual).isLessThan(1e-9);
    }

    static TenonException refusal(String code, Runnable action) {
        TenonException refusal = catchThrowableOfType(TenonException.class, action::run);
        assertThat(refusal).as("a refusal").isNotNull();
        assertThat(refusal.code()).as(refusal.getMessage()).isEqualTo(code);
        return refusal;
    }
}
