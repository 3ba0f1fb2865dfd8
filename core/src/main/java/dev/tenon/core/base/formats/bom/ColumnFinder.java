package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.Amounts;
import dev.tenon.core.base.formats.bom.columns.AttributeNames;
import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Column;
import dev.tenon.core.base.formats.bom.columns.ColumnSurvey;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Designators;
import dev.tenon.core.base.formats.bom.columns.Headings;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.bom.columns.OwnExport;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Wording;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Gives the columns of a table their roles, from the options, the headings and the cells, in that order. */
final class ColumnFinder {
    private static final Pattern CODE = Pattern.compile("\\S*\\d\\S*");

    private static final Pattern WIDTH = Pattern.compile("(?iu)^(?:width|breite|largeur)");
    private static final int NONE = -1;

    private final BomTable table;
    private final ImportOptions options;
    private final ColumnSurvey survey;
    private final Set<Integer> taken = new HashSet<>();

    private ColumnFinder(BomTable table, ImportOptions options) {
        this.table = table;
        this.options = options;
        this.survey = new ColumnSurvey(table);
    }

    static Columns find(BomTable table, ImportOptions options) {
        boolean chosen = options.given().keySet().stream().anyMatch(Option::namesColumn);
        return !chosen && OwnExport.is(table) ? OwnExport.columns(table) : new ColumnFinder(table, options).columns();
    }

    private Columns columns() {
        for (Option option : Option.values()) {
            if (option.namesColumn()) {
                survey.given(options, option).ifPresent(taken::add);
            }
        }
        int batch = separateAssemblyColumns();
        List<Integer> levels = levels();
        int quantity = role(Option.QUANTITY_COLUMN, this::quantity);
        int designators = role(Option.DESIGNATOR_COLUMN, () -> designators(quantity));
        int item = role(Option.ITEM_COLUMN, this::item);
        int parent = role(Option.PARENT_COLUMN, () -> first(Meaning.PARENT).or(this::assembly));
        int unit = role(
                Option.UNIT_COLUMN,
                () -> free(Meaning.UNIT).stream()
                        .filter(column -> survey.mostly(column, cell -> Character.isLetter(cell.charAt(0))))
                        .findFirst());
        settleDoubtfulHeadings(designators, parent);

        UnknownColumns unknown = new UnknownColumns(table, survey, taken);
        int name =
                role(Option.NAME_COLUMN, () -> name().or(() -> quantity == NONE ? Optional.empty() : unknown.name()));
        unknown.settleUnheaded(name);
        if (name == NONE) {
            throw missing("names the parts", "Name it with --name-column, by heading or letter.");
        }
        if (quantity == NONE && designators == NONE && !options.has(Option.QUANTITY_COLUMN)) {
            throw missing(
                    "holds quantities or designators",
                    "Name it with --quantity-column, or count each row once with --quantity-column none.");
        }

        taken.add(batch);
        taken.remove(designators);
        taken.remove(item);
        mean(designators, Meaning.DESIGNATORS);
        mean(item, Meaning.POSITION);
        mean(parent, Meaning.PARENT);
        List<Column> all = AttributeNames.columns(table, survey, designators, item);
        List<Column> attributes = all.stream()
                .filter(column -> !taken.contains(column.index()))
                .filter(column -> !column.meaning().isAnyOf(Meaning.FITTED, Meaning.NOT_FITTED))
                .toList();
        return new Columns(
                all, all.get(name), quantity, unit, batch, designators, item, parent, levels, attributes, false);
    }

    private int role(Option option, Supplier<Optional<Integer>> detected) {
        int column = survey.given(options, option).or(detected).orElse(NONE);
        taken.add(column);
        return column;
    }

    private void mean(int column, Meaning meaning) {
        if (column != NONE) {
            survey.mean(column, meaning);
        }
    }

    private List<Integer> free(Meaning... meanings) {
        return survey.with(meanings).stream()
                .filter(column -> !taken.contains(column))
                .toList();
    }

    private Optional<Integer> first(Meaning meaning) {
        return free(meaning).stream().findFirst();
    }

    /** Odoo and ERPNext put an assembly's own fields beside its first line. Returns the assembly's quantity. */
    private int separateAssemblyColumns() {
        if (survey.with(Meaning.QUANTITY).stream()
                .noneMatch(column -> survey.heading(column).ofLine())) {
            return NONE;
        }
        // A line's id is made up anew whenever the list is saved.
        free(Meaning.ITEM).stream()
                .filter(column -> table.heading(column).startsWith("ID ("))
                .forEach(taken::add);
        int batch = NONE;
        List<Integer> own = new ArrayList<>(free(Meaning.PARENT, Meaning.PART_NUMBER));
        free(Meaning.ITEM, Meaning.NAME).stream()
                .filter(column -> !table.heading(column).equalsIgnoreCase("id"))
                .sorted()
                .forEach(own::add);
        own.removeIf(column -> survey.heading(column).ofLine());
        for (int column : free(Meaning.values())) {
            if (!survey.heading(column).ofLine()) {
                batch = survey.meaning(column) == Meaning.QUANTITY ? column : batch;
                survey.mean(column, own.indexOf(column) == 0 ? Meaning.PARENT : Meaning.LINE);
            }
        }
        return batch;
    }

    private List<Integer> levels() {
        List<Integer> found = free(Meaning.LEVEL);
        List<Integer> levels = survey.given(options, Option.LEVEL_COLUMN)
                .map(column -> column == NONE ? List.<Integer>of() : List.of(column))
                .orElseGet(() -> found.size() < 2
                                || survey.mostRows(
                                        found.get(1),
                                        row -> row.cell(found.get(0)).isEmpty())
                        ? found.stream().sorted().toList()
                        : found.subList(0, 1));
        found.forEach(column -> survey.mean(column, Meaning.POSITION));
        taken.addAll(found);
        return levels;
    }

    private Optional<Integer> quantity() {
        for (Meaning meaning : List.of(
                Meaning.QUANTITY_PER, Meaning.QUANTITY, Meaning.COUNT, Meaning.TOTAL_QUANTITY, Meaning.NUMBER)) {
            List<Integer> found = free(meaning).stream()
                    .filter(column -> meaning.isAnyOf(Meaning.QUANTITY_PER, Meaning.QUANTITY)
                            || survey.mostly(column, Amounts::looksLike))
                    .filter(column -> meaning != Meaning.NUMBER || isCount(column))
                    .toList();
            List<Integer> rivals = found.stream()
                    .filter(column -> column.equals(found.get(0)) || survey.differ(column, found.get(0)))
                    .toList();
            if (rivals.size() > 1) {
                throw ambiguous("the quantity", rivals, Option.QUANTITY_COLUMN);
            } else if (rivals.size() == 1) {
                return Optional.of(rivals.get(0));
            }
        }
        return Optional.empty();
    }

    /** Unlike positions and part numbers, counts repeat. */
    private boolean isCount(int column) {
        List<String> values = survey.values(column);
        return new HashSet<>(values).size() < values.size() && survey.mostly(column, cell -> cell.length() < 4);
    }

    private Optional<Integer> designators(int quantity) {
        return first(Meaning.DESIGNATORS)
                .or(() -> free(Meaning.REFERENCE, Meaning.PART, Meaning.POSITION).stream()
                        .filter(column -> holdsDesignators(column, quantity))
                        .findFirst())
                .or(() -> new UnknownColumns(table, survey, taken).designators(quantity));
    }

    /** Part numbers such as VIS001 look like designators too, but their count does not follow the quantity. */
    private boolean holdsDesignators(int column, int quantity) {
        if (!survey.mostly(column, Designators::looksLike)) {
            return false;
        }
        boolean electronic = !survey.with(Meaning.VALUE, Meaning.FOOTPRINT).isEmpty();
        boolean lists = survey.values(column).stream()
                .anyMatch(cell -> Designators.split(cell).size() > 1);
        if (quantity == NONE) {
            return electronic
                    || (survey.meaning(column) == Meaning.REFERENCE
                            && (lists || !free(Meaning.PART_NUMBER).isEmpty()));
        }
        boolean counted = survey.mostRows(
                column,
                row -> row.cell(quantity)
                        .replaceFirst("[.,]0+$", "")
                        .equals(String.valueOf(Designators.count(row.cell(column)))));
        return survey.meaning(column) == Meaning.REFERENCE
                ? electronic || lists || !free(Meaning.PART_NUMBER).isEmpty()
                : counted && (electronic || lists);
    }

    private Optional<Integer> item() {
        List<Integer> positions = free(Meaning.POSITION, Meaning.ITEM, Meaning.NUMBER, Meaning.REFERENCE).stream()
                .filter(column -> ItemNumbers.lookLike(survey.values(column)))
                .toList();
        positions.forEach(column -> survey.mean(column, Meaning.POSITION));
        return positions.stream()
                .filter(column -> survey.values(column).stream().anyMatch(ItemNumbers::isNested))
                .findFirst()
                .or(() -> positions.stream().findFirst());
    }

    /** A column called Assembly holds parents if there are children, or if its values turn up as parts. */
    private Optional<Integer> assembly() {
        return first(Meaning.ASSEMBLY)
                .filter(column -> !free(Meaning.CHILD).isEmpty()
                        || free(Meaning.values()).stream()
                                .filter(other -> survey.meaning(other).mayName())
                                .anyMatch(
                                        other -> ParentLinks.shared(table.rows(), row -> row.cell(column), other) > 0));
    }

    private void settleDoubtfulHeadings(int designators, int parent) {
        boolean board = designators != NONE;
        // Beside a width, a length is a dimension of the part and not a cut from stock.
        if (table.headings().stream().anyMatch(WIDTH.asPredicate())) {
            free(Meaning.LENGTH).forEach(column -> survey.mean(column, Meaning.TRAIT));
        }
        free(Meaning.COMMENT).forEach(column -> survey.mean(column, board ? commentOnABoard(column) : Meaning.REMARK));
        for (int column : free(Meaning.ITEM, Meaning.NUMBER, Meaning.REFERENCE)) {
            boolean rowId = table.heading(column).equalsIgnoreCase("id")
                    && (parent != NONE || survey.mostly(column, Amounts::isPlainNumber))
                    && !free(Meaning.NAME, Meaning.VALUE, Meaning.CHILD).isEmpty();
            boolean pointer = survey.meaning(column) == Meaning.REFERENCE
                    && survey.mostly(column, cell -> cell.contains("://") || (board && Designators.looksLike(cell)));
            boolean numbers = !rowId
                    && !pointer
                    && survey.isMostlyFilled(column)
                    && free(Meaning.PART_NUMBER).isEmpty();
            boolean ofLine = rowId || survey.meaning(column) == Meaning.REFERENCE;
            survey.mean(column, numbers ? Meaning.PART_NUMBER : ofLine ? Meaning.LINE : Meaning.SUPPLIER_NUMBER);
        }
        for (int column : free(Meaning.PART_NUMBER, Meaning.CHILD, Meaning.PART)) {
            if (parent == NONE
                    && survey.countsRows(column)
                    && !free(Meaning.NAME, Meaning.VALUE, Meaning.DESCRIPTION).isEmpty()) {
                survey.mean(column, board ? Meaning.POSITION : Meaning.LINE);
            }
        }
        // Off a board, a value such as 230V or red only describes what the words beside it name.
        free(Meaning.PART).stream()
                .filter(column -> !board && !free(Meaning.VALUE).isEmpty() && survey.mostly(column, Wording::hasWord))
                .forEach(column -> survey.mean(column, Meaning.NAME));
        for (int column : free(Meaning.CHILD)) {
            // Beside Component.Name, the column Component holds a database's ids.
            if (table.headings().stream().anyMatch((table.heading(column) + ".Name")::equalsIgnoreCase)) {
                survey.mean(column, Meaning.SUPPLIER_NUMBER);
            }
        }
        if (free(Meaning.PART_NUMBER, Meaning.CHILD, Meaning.NAME, Meaning.PART, Meaning.MODEL)
                .isEmpty()) {
            first(Meaning.MATERIAL)
                    .filter(column -> free(Meaning.DESCRIPTION).stream()
                                    .allMatch(text ->
                                            Headings.key(table.heading(text)).startsWith("material"))
                            || survey.mostly(
                                    column,
                                    cell -> cell.length() > 6
                                            && CODE.matcher(cell).matches()))
                    .ifPresent(column -> survey.mean(column, Meaning.PART_NUMBER));
        }
    }

    /** EasyEDA repeats the value there, and has nothing else for a part without one. */
    private Meaning commentOnABoard(int column) {
        return first(Meaning.VALUE)
                .map(value -> survey.mostRows(value, row -> row.cell(value).equals(row.cell(column)))
                        ? Meaning.MODEL
                        : Meaning.REMARK)
                .orElse(Meaning.VALUE);
    }

    private Optional<Integer> name() {
        // What 'tenon bom --indented' writes names its objects exactly, whatever part numbers it also lists.
        if (Collections.indexOfSubList(table.headings(), List.of("level", "name", "quantity")) == 0) {
            return Optional.of(1);
        }
        List<Integer> candidates = Meaning.NAMING.stream()
                .flatMap(meaning -> free(meaning).stream())
                .toList();
        List<Integer> filled =
                candidates.stream().filter(survey::isMostlyFilled).toList();
        if (filled.isEmpty()) {
            return candidates.stream().findFirst();
        }
        int best = filled.get(0);
        List<Integer> rivals = filled.stream()
                .filter(column -> column == best
                        || (survey.meaning(best) != Meaning.DESCRIPTION
                                && table.heading(column).equals(table.heading(best))
                                && survey.differ(column, best)))
                .toList();
        if (rivals.size() > 1) {
            throw ambiguous("the name", rivals, Option.NAME_COLUMN);
        }
        return Optional.of(best);
    }

    private TenonException ambiguous(String role, List<Integer> rivals, Option option) {
        return TenonException.badInput(
                "ambiguous_column",
                role + " could be in any of the columns " + survey.describe(rivals),
                "Choose one with " + option.flag() + ", by heading or letter.");
    }

    private TenonException missing(String purpose, String hint) {
        return TenonException.badInput(
                "missing_column",
                "cannot tell which column " + purpose + "; the header in row " + table.headerRow() + " has "
                        + survey.describeAll(),
                hint + " If that row is not the header, give --header-row (0 for none).");
    }
}
