package dev.tenon.core.model.revisions;

import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.TenonException;
import dev.tenon.format.yaml.Fields;
import java.util.List;
import java.util.Locale;

/**
 * A remark on one version. It is not content: it may be added in any state, and makes no new version.
 *
 * @param id the same in every copy, so that copies can be merged
 */
public record Annotation(String id, String section, String text, String by, String time) {
    public static final List<String> SECTIONS =
            List.of("attribute", "design", "manufacture", "maintenance", "miscellaneous");

    public static String section(String typed) {
        String word = typed.toLowerCase(Locale.ROOT);
        if (!SECTIONS.contains(word)) {
            throw TenonException.badInput(
                    "usage",
                    "'" + typed + "' is not a section",
                    Spelling.suggestion(word, SECTIONS) + "The sections are " + String.join(", ", SECTIONS) + ".");
        }
        return word;
    }

    static Annotation read(Fields fields) {
        return new Annotation(
                fields.text("id"), fields.text("section"), fields.text("text"), fields.text("by"), fields.text("time"));
    }

    Fields fields() {
        return new Fields()
                .put("id", id)
                .put("section", section)
                .put("text", text)
                .put("by", by)
                .put("time", time);
    }
}
