package dev.tenon.core.model.marks;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.yaml.Fields;

/**
 * One setting of a field that a site adds to a version's descriptor (Biliris 3). It is not content.
 *
 * @param id the same in every copy, so that copies can be merged
 * @param copiedTo in a private copy, the identity that it had then, since the field is not true of an edit; else empty
 */
public record DescriptorField(String id, String name, String value, String by, String time, String copiedTo) {
    private static final int MAX_NAME = 100;
    private static final int MAX_VALUE = 10_000;

    /** From {@code NAME=VALUE}. */
    public static DescriptorField parse(String typed, Caller caller) {
        int equals = typed.indexOf('=');
        String name = typed.substring(0, Math.max(0, equals)).strip();
        String value = typed.substring(equals + 1).strip();
        if (name.isEmpty() || value.isEmpty() || name.chars().anyMatch(Character::isISOControl)) {
            throw TenonException.badInput(
                    "usage",
                    "'" + typed + "' is not a field with a value",
                    "Write --field archived=2026-03-01, or to take one away, --field archived --remove.");
        }
        if (name.length() > MAX_NAME || value.length() > MAX_VALUE) {
            throw TenonException.badInput(
                    "limit_exceeded",
                    "a field's name may have " + MAX_NAME + " characters, and its value " + MAX_VALUE,
                    "Keep longer text in an annotation or a file.");
        }
        return new DescriptorField(
                Hashes.randomId().substring(0, 12),
                name,
                value,
                caller.designer(),
                caller.now().toString(),
                "");
    }

    static DescriptorField read(Fields fields) {
        return new DescriptorField(
                fields.text("id"),
                fields.text("name"),
                fields.text("value"),
                fields.text("by"),
                fields.text("time"),
                fields.text("copied_to", ""));
    }

    Fields fields() {
        return new Fields()
                .put("id", id)
                .put("name", name)
                .put("value", value)
                .put("by", by)
                .put("time", time)
                .put("copied_to", copiedTo);
    }

    DescriptorField in(String identity) {
        return new DescriptorField(id, name, value, by, time, identity);
    }
}
