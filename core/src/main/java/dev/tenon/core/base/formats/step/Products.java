package dev.tenon.core.base.formats.step;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Assembler;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import dev.tenon.format.TenonException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The products of one STEP file and how they use each other. AP203, AP214 and AP242 share these entities. */
final class Products {
    static final String EXTERNAL_FILE = "external_file";

    static final Set<String> ATTRIBUTES = Set.of(
            "part_number",
            "description",
            "source_revision",
            "material",
            EXTERNAL_FILE,
            "instance",
            "position_mm",
            "x_axis",
            "z_axis");

    private static final String DEFINITION = "PRODUCT_DEFINITION";
    private static final String DOCUMENTED = "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS";
    private static final String NEXT_USAGE = "NEXT_ASSEMBLY_USAGE_OCCURRENCE";
    private static final String USAGE = "ASSEMBLY_COMPONENT_USAGE";
    private static final String QUANTIFIED = "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE";
    private static final String MADE_FROM = "MAKE_FROM_USAGE_OPTION";
    private static final String DOCUMENT = "APPLIED_DOCUMENT_REFERENCE";
    private static final String LOCATION = "APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT";
    private static final String CATEGORY = "PRODUCT_RELATED_PRODUCT_CATEGORY";
    static final Set<String> TYPES = Set.of(
            "PRODUCT",
            DEFINITION,
            DOCUMENTED,
            NEXT_USAGE,
            USAGE,
            QUANTIFIED,
            MADE_FROM,
            DOCUMENT,
            LOCATION,
            CATEGORY,
            Placements.RELATION,
            Placements.SHAPE);

    private static final int MAX_OCCURRENCES = 500_000;
    /** Where there is no revision, SOLIDWORKS writes "any" in the user's language. */
    private static final Pattern REVISION = Pattern.compile("(?=[ -~]*$)(?:[A-Za-z]{1,2}|.*\\d.*)");
    /** Serial numbers and internal labels, which change from one export to the next. */
    private static final Pattern MADE_UP = Pattern.compile("(?i)(?:NAUO)?\\d*|=>.*|next assembly.*");

    private final StepFile file;
    private final StepText text;
    private final Account account;
    private final Map<Integer, PartDraft> drafts = new LinkedHashMap<>();
    private final Map<Integer, Integer> productOf = new HashMap<>();
    private final Set<Integer> used = new HashSet<>();
    private final Set<Integer> materials = new HashSet<>();

    Products(StepFile file, ImportOptions options, Account account) {
        this.file = file;
        this.text = new StepText(file, options, account);
        this.account = account;
    }

    /** The products that nothing uses, with everything below them. */
    List<PartDraft> roots() {
        if (file.count(NEXT_USAGE) > MAX_OCCURRENCES) {
            throw TenonException.badInput(
                    "too_large",
                    "the file has more than the limit of " + MAX_OCCURRENCES + " occurrences",
                    "Export subassemblies separately.");
        }
        file.all(DEFINITION, DOCUMENTED).forEach(this::draft);
        readUsages();
        readMaterials();
        readExternalFiles();
        // A ring of assemblies has no root, and would otherwise go unnoticed.
        Assembler.bottomUp(List.copyOf(drafts.values()));
        return unused();
    }

    private PartDraft draft(StepEntity entity) {
        PartDraft known = drafts.get(entity.id());
        if (known != null) {
            return known;
        }
        StepEntity definition = entity.as(DEFINITION);
        StepEntity formation = file.follow(definition, 2).as("PRODUCT_DEFINITION_FORMATION");
        if (!formation.type().startsWith("PRODUCT_DEFINITION_FORMATION")
                || !file.follow(formation, 2).is("PRODUCT")) {
            throw StepFile.damaged(entity + " should define a product, but does not");
        }
        StepEntity product = file.follow(formation, 2).as("PRODUCT");
        String id = text.meaningful(product, 0);
        String name = text.meaningful(product, 1);
        PartDraft draft = new PartDraft(!name.isEmpty() ? name : !id.isEmpty() ? id : "unnamed", "product_name", false);
        if (!id.isEmpty() && !id.equals(draft.label())) {
            draft.attributes().put("part_number", id);

            draft.qualifiers().put("part_number", id);
        }
        String description = text.incidental(product, 2);
        if (!description.isEmpty()) {
            draft.attributes().put("description", description);
        }
        if (REVISION.matcher(formation.rawText(0).strip()).matches()) {
            draft.attributes().put("source_revision", text.of(formation, 0));
        }
        drafts.put(entity.id(), draft);
        productOf.put(entity.id(), product.id());
        return draft;
    }

    private void readUsages() {
        Placements placements = new Placements(file);
        int unplaced = 0;
        for (StepEntity usage : file.all(NEXT_USAGE, USAGE, QUANTIFIED)) {
            if (usage.is("SPECIFIED_HIGHER_USAGE_OCCURRENCE")) {
                continue;
            }
            StepEntity relation = usage.as("PRODUCT_DEFINITION_RELATIONSHIP");
            StepEntity parent = file.follow(relation, 3);
            StepEntity child = file.follow(relation, 4);
            if (child.is("PRODUCT_DEFINITION_OCCURRENCE")) {
                child = file.follow(child, 3);
            }
            Map<String, String> attributes = new LinkedHashMap<>(8);
            StepEntity designated = usage.as(USAGE);
            int designator = usage.parts().size() == 1 ? 5 : 0;
            instanceName(designated, designator)
                    .or(() -> instanceName(relation, 1))
                    .ifPresent(name -> attributes.put("instance", name));
            Optional<Frame> frame = placements.of(usage.id(), parent.id(), child.id());
            frame.ifPresent(found -> attributes.putAll(found.attributes()));
            unplaced += frame.isEmpty() ? 1 : 0;
            draft(parent).uses().add(new PartDraft.Use(draft(child), quantity(usage), attributes, true));
            draft(child).qualifiers().putIfAbsent("assembly", draft(parent).label());
            used.add(child.id());
        }
        if (unplaced > 0) {
            account.note("occurrences without a placement that could be read: " + unplaced);
        }
    }

    private Optional<String> instanceName(StepEntity usage, int value) {
        return Optional.of(text.incidental(usage, value))
                .filter(name -> !name.isEmpty())
                .filter(name -> !MADE_UP.matcher(name).matches());
    }

    private Quantity quantity(StepEntity usage) {
        if (!usage.is(QUANTIFIED)) {
            return Quantity.ONE;
        }
        StepEntity quantified = usage.as(QUANTIFIED);
        StepEntity measure =
                file.follow(quantified, Math.max(0, quantified.size() - 1)).as("MEASURE_WITH_UNIT");
        double amount = measure.numbers(0)[0];
        if (!Double.isFinite(amount) || amount < 0) {
            throw StepFile.damaged(usage + " has the quantity " + amount);
        }
        StepEntity unit = file.follow(measure, 1);
        String name = "";
        if (unit.is("CONVERSION_BASED_UNIT")) {
            name = text.of(unit.as("CONVERSION_BASED_UNIT"), 0);
        } else if (unit.is("SI_UNIT")) {
            name = (unit.as("SI_UNIT").get(0) + "" + unit.as("SI_UNIT").get(1)).replaceAll("[^A-Z]", "");
        }
        return Quantity.parse(BigDecimal.valueOf(amount).toPlainString() + " " + name.toLowerCase(Locale.ROOT));
    }

    private void readMaterials() {
        for (StepEntity option : file.all(MADE_FROM)) {
            StepEntity relation = option.as("PRODUCT_DEFINITION_RELATIONSHIP");
            StepEntity material = file.follow(relation, 4);
            draft(file.follow(relation, 3))
                    .attributes()
                    .put("material", draft(material).label());
            materials.add(productOf.get(material.id()));
        }
        for (StepEntity category : file.all(CATEGORY)) {
            if (Set.of("raw material", "document").contains(category.rawText(0).toLowerCase(Locale.ROOT))) {
                materials.addAll(category.references(2));
            }
        }
    }

    private void readExternalFiles() {
        Map<Integer, String> locations = new HashMap<>();
        for (StepEntity location : file.all(LOCATION)) {
            location.references(3).forEach(document -> locations.put(document, text.of(location, 0)));
        }
        for (StepEntity reference : file.all(DOCUMENT)) {
            for (int definition : reference.references(2)) {
                external(definition, file.follow(reference, 0), locations);
            }
        }
        for (StepEntity definition : file.all(DOCUMENTED)) {
            definition.references(4).forEach(document -> external(definition.id(), file.get(document), locations));
        }
    }

    private void external(int definition, StepEntity document, Map<Integer, String> locations) {
        PartDraft draft = drafts.get(definition);
        if (draft != null && document.is("DOCUMENT_FILE")) {
            String located = locations.getOrDefault(document.id(), "");
            String name = located.isEmpty() ? text.of(document.as("DOCUMENT"), 0) : located;
            if (!name.isEmpty()) {
                draft.attributes().putIfAbsent(EXTERNAL_FILE, name);
            }
        }
    }

    private List<PartDraft> unused() {
        Set<Integer> shown = new HashSet<>();
        drafts.forEach((id, draft) -> {
            if (used.contains(id) || !draft.uses().isEmpty()) {
                shown.add(productOf.get(id));
            }
        });
        List<PartDraft> roots = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        drafts.forEach((id, draft) -> {
            if (used.contains(id)) {
                return;
            }
            Integer product = productOf.get(id);
            if (!draft.uses().isEmpty() || (!materials.contains(product) && shown.add(product))) {
                roots.add(draft);
            } else {
                leftOut.add(draft.label());
            }
        });
        if (!leftOut.isEmpty()) {
            account.note(
                    "left out as raw materials, documents or second views of a product: " + Labels.quoteAll(leftOut));
        }
        return roots;
    }
}
