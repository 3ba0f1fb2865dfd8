package dev.tenon.core.base.formats.dxf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Decimals;

/** Writes the groups of text DXF. */
final class GroupWriter {
    private final StringBuilder text = new StringBuilder();

    GroupWriter text(int code, String value) {
        text.append(code < 10 ? "  " : code < 100 ? " " : "")
                .append(code)
                .append('\n')
                .append(value)
                .append('\n');
        return this;
    }

    GroupWriter integer(int code, int value) {
        return text(code, Integer.toString(value));
    }

    GroupWriter real(int code, double value) {
        return text(code, Decimals.real(value));
    }

    GroupWriter coordinate(int code, double value) {
        return text(code, Decimals.coordinate(value));
    }

    GroupWriter flatPoint(int code, Vec point) {
        return coordinate(code, point.x()).coordinate(code + 10, point.y());
    }

    GroupWriter point(int code, Vec point) {
        return flatPoint(code, point).coordinate(code + 20, point.z());
    }

    GroupWriter extrusion(Transform plane) {
        return plane.z().equals(Vec.Z) ? this : point(210, plane.z());
    }

    GroupWriter append(GroupWriter other) {
        text.append(other.text);
        return this;
    }

    GroupWriter section(String name, GroupWriter content) {
        return text(0, "SECTION").text(2, name).append(content).text(0, "ENDSEC");
    }

    byte[] bytes() {
        return text.toString().getBytes(UTF_8);
    }
}
