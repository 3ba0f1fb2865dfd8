package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An entity or a table entry: the groups from one code 0 to the next. */
record DxfRecord(String type, int position, List<Group> groups, GroupStream stream) {
    boolean is(String name) {
        return type.equals(name);
    }

    Optional<Group> find(int code) {
        for (Group group : groups) {
            if (group.code() == code) {
                return Optional.of(group);
            }
        }
        return Optional.empty();
    }

    String text(int code, String absent) {
        return find(code).map(Group::text).orElse(absent);
    }

    double real(int code, double absent) {
        return find(code).map(this::real).orElse(absent);
    }

    double real(Group group) {
        double number = group.number();
        if (!(Math.abs(number) < 1e100)) {
            String found = group.text().isEmpty() ? "none in range" : Texts.excerpt(group.text());
            throw stream.malformed(
                    group.position(), "group " + group.code() + " of " + type + " needs a number, but has " + found);
        }
        return number + 0.0;
    }

    int integer(int code, int absent) {
        return (int) (long) real(code, absent);
    }

    boolean flag(int code, int bit) {
        return (integer(code, 0) & bit) != 0;
    }

    List<Double> reals(int code) {
        return groups.stream()
                .filter(group -> group.code() == code)
                .map(this::real)
                .toList();
    }

    Vec vector(int code) {
        return new Vec(real(code, 0), real(code + 10, 0), real(code + 20, 0));
    }

    /** Old files give the z of all an entity's points once, as its elevation. */
    Vec point(int code) {
        return new Vec(real(code, 0), real(code + 10, 0), real(code + 20, real(38, 0)));
    }

    /** A list of points, each of which opens with the given code. */
    List<Vec> points(int code) {
        return split(code).stream().map(point -> point.vector(code)).toList();
    }

    /** The runs of groups that each open with the given code. */
    List<DxfRecord> split(int code) {
        List<DxfRecord> runs = new ArrayList<>();
        int start = -1;
        for (int i = 0; i <= groups.size(); i++) {
            if (i == groups.size() || groups.get(i).code() == code) {
                if (start >= 0) {
                    runs.add(new DxfRecord(type, position, groups.subList(start, i), stream));
                }
                start = i;
            }
        }
        return runs;
    }

    /** The entity's own axes, from its extrusion direction. */
    Transform plane() {
        Vec normal = new Vec(real(210, 0), real(220, 0), real(230, 1));
        return normal.length() < 1e-12 ? Transform.IDENTITY : Transform.plane(normal);
    }
}
