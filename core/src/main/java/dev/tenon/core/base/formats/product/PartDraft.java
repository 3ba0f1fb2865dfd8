package dev.tenon.core.base.formats.product;

import dev.tenon.core.base.document.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A part while it is being read. Two drafts are two parts, even when the file calls them the same. */
public final class PartDraft {

    public record Use(PartDraft part, Quantity quantity, Map<String, String> attributes, boolean fitted) {
        public static Use once(PartDraft part) {
            return new Use(part, Quantity.ONE, Map.of(), true);
        }
    }

    private final String label;
    private final String labelAttribute;
    private final boolean numbered;
    private final Map<String, String> attributes = new LinkedHashMap<>();

    private final Map<String, String> qualifiers = new LinkedHashMap<>();
    private final List<Use> uses = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();
    private String key = "";

    /** If the part cannot be named by its label, the label is kept in {@code labelAttribute}. */
    public PartDraft(String label, String labelAttribute, boolean numbered) {
        this.numbered = numbered;
        this.label = Labels.oneLine(label);
        this.labelAttribute = labelAttribute;
    }

    public String label() {
        return label;
    }

    boolean isNumbered() {
        return numbered;
    }

    String labelAttribute() {
        return labelAttribute;
    }

    public Map<String, String> attributes() {
        return attributes;
    }

    /** The values that may qualify its name, the most readable first. */
    public Map<String, String> qualifiers() {
        return qualifiers;
    }

    public List<Use> uses() {
        return uses;
    }

    public List<Path> files() {
        return files;
    }

    public String key() {
        return key;
    }

    /** See {@link Part#key}. */
    public PartDraft knownBy(String identity) {
        key = identity;
        return this;
    }
}
